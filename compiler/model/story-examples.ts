import { orRefusal } from '../../contract/refusal'
import type { Refusal } from '../../contract/usage-plan'
import { patternsOf, tagsOf } from '../sfc/template'
import { aliasesIn, type Alias } from './aliases'
import type { Analysis } from './analysis'
import type { Example, Markup } from './example'
import type { OutlineNode } from './outline'
import { nearestSetup, readSetupField } from './story-setup'
import type { Level } from './story-tree'

/** The example of a `<Story>` or of a `#render` template. A story with a `setup` has one even without markup. */
export interface LevelExample {
  example?: Example | Refusal
  hasSetup: boolean
  /** Whether there is markup around the story. */
  isWrapped?: boolean
}

/** The examples of a story file or a page, in the order of its levels. The stories of a `v-for` or a `#render` share one. */
export function examplesOfLevels(analysis: Analysis): LevelExample[] {
  const { source, outline, tree } = analysis
  const wrapped = new Set(wrappedIn(outline, false))
  const stories = new Map(tree.stories.map((story) => [story.level, story]))

  function markupOf(level?: Level): Markup {
    if (!level?.body) return { source, nodes: [], range: { start: 0, end: 0 }, aliasOf: () => undefined }
    const { body, wired, slotNames } = level
    const aliases = new Map<string, Alias | string>([
      ...slotNames.map(
        (name) =>
          [name, `It reads “${name}” from the markup around it. Move that markup into the story.`] as const,
      ),
      ...loopAliases(level),
      ...aliasesIn(patternsOf(body.slot?.exp)[0], []),
    ])
    const { open, close } = tagsOf(source, body.owner)
    const range = { start: open.end, end: close.start }
    return { source, nodes: body.nodes, range, aliasOf: (name) => aliases.get(name), wired }
  }

  return tree.levels.map((level) => {
    const story = stories.get(level)
    const isWrapped = (level.node && wrapped.has(level.node)) || undefined
    const nearest = story && nearestSetup(story)
    if (!nearest) return { example: level.body && { markup: markupOf(level) }, hasSetup: false, isWrapped }
    const markup = markupOf(story.body && [...story.groups, level].find(({ body }) => body === story.body))
    const example = orRefusal(() => ({
      markup,
      setup: readSetupField(analysis, nearest, loopAliases(level)),
    }))
    return { example, hasSetup: true, isWrapped }
  })
}

function loopAliases(level: Level): [string, Alias | string][] {
  const loop = level.loop?.forParseResult
  return [
    ...aliasesIn(patternsOf(loop?.value)[0], ['item']),
    ...aliasesIn(patternsOf(loop?.key)[0], ['index']),
    ...aliasesIn(patternsOf(loop?.index)[0], ['position']),
  ]
}

/** The stories that have markup beside them, or beside a group around them, or that stand in a wrapper. */
function wrappedIn(nodes: OutlineNode[], isInMarkup: boolean): OutlineNode[] {
  const isWrapped = isInMarkup || nodes.some(({ kind }) => kind === 'markup')
  return nodes.flatMap((node) => {
    if ('children' in node) return wrappedIn(node.children, isWrapped || node.kind === 'wrapper')
    return isWrapped && node.kind === 'Story' ? [node] : []
  })
}
