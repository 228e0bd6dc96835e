import {
  LiveReads,
  readsOf,
  readsOfBlocks,
  readsOfMarkup,
  standsAlone,
  type NameRead,
} from '../sfc/live-reads'
import { referencesIn } from '../js/references'
import type { Analysis } from './analysis'

/** What a story file reads of its own scripts: in their code, its markup, its fields and its fences. */
export function readsOfStoryFile(analysis: Analysis): LiveReads {
  const { scripts, tree, lifting } = analysis
  // A field moves to the script, so Vue does not compile it as the markup around it.
  const fields = tree.levels.flatMap(({ fields }) => fields.map(({ value }) => value))
  const { hasJsx } = scripts
  const outside = [
    ...readsOfBlocks(
      analysis,
      fields.map(({ range }) => range),
    ),
    ...fields.flatMap(({ node }) => referencesIn(node, hasJsx)).flatMap(readsOf),
    // The runtime is handed all of each constant that a field uses.
    ...[...lifting.names]
      .filter((name) => scripts.declarations.has(name))
      .map((name) => ({ name, keys: [] })),
    ...borrowedReads(analysis),
  ]
  return new LiveReads(analysis, { units: scripts.units.filter(standsAlone), outside })
}

/** A fence runs with the values that it borrows from its page, so only a module or JSON can be handed over in part. */
function borrowedReads({ scripts, fences = [], extraBindings = [] }: Analysis): NameRead[] {
  const inFences = fences.flatMap((fence) => [
    ...fence.scripts.units.flatMap(({ references }) => references).flatMap(readsOf),
    ...readsOfMarkup(fence.source, fence.descriptor.template?.ast?.children ?? [], scripts),
  ])
  return extraBindings.flatMap((name) => {
    const reads = scripts.isWholeFile(name) ? inFences.filter((it) => it.name === name) : []
    return reads.length > 0 ? reads : [{ name, keys: [] }]
  })
}
