// Finds the top-level names that code reads while a story is mounted. An arg and such a name must be one object.
import type { Node } from '@babel/types'
import { LOOP_ITEM } from '../../contract/lifted-plan'
import { membersRead } from '../js/member-reads'
import { callOf, referencesIn, type Reference } from '../js/references'
import type { Scripts } from '../js/scripts'
import { namesBoundBy, templateReferences } from '../sfc/template'
import { assetNames, namesInStyles } from '../sfc/template-names'
import type { Range } from '../text/source-text'
import type { Analysis } from './analysis'
import { moduleWithState } from './lifted-units'
import { setupsWrittenIn } from './setup-field'
import { declaresCode } from './sharing'
import type { Level } from './story-tree'

/** A tag, a style or a fence uses a name with no node of its own. */
type Mention = Reference | { name: string }

/** For each level, the names that its markup, its `setup` and its `story` read. The file's level also has those of the script. */
export function mountedReads(analysis: Analysis): Set<string>[] {
  return analysis.tree.levels.map((level) => {
    const aliases = namesBoundBy(level.loop)
    const mentions = [...(level.index === 0 ? fileMentions(analysis) : []), ...ownMentions(analysis, level)]
    const names = namesReachedBy(
      analysis.scripts,
      mentions.filter(({ name }) => !aliases.includes(name)),
    )
    return mentions.some(({ name }) => aliases.includes(name)) ? names.add(LOOP_ITEM) : names
  })
}

/** What runs with every story: the script, the styles and the markup around the stories. */
function fileMentions({ source, descriptor, scripts, tree, lifting, macros }: Analysis): Mention[] {
  const moved = new Set([...lifting.units, ...macros.flatMap(({ isBare, unit }) => (isBare ? unit : []))])
  const statements = scripts.units.filter((unit) =>
    unit.script.isSetup ? !moved.has(unit) && !declaresCode(unit) : unit.statement === scripts.defaultExport,
  )
  const markup = descriptor.template?.ast?.children ?? []
  const stories = new Set(tree.stories.map(({ node }) => node.element))
  const fields = tree.levels.flatMap(({ node, fields }) => (node?.kind === 'Story' ? [] : fields))
  const isInField = ({ start }: Range) =>
    fields.some(({ value: { range } }) => range.start <= start && start < range.end)
  return [
    ...statements.flatMap(({ references }) => references),
    ...templateReferences(source, markup, (it) => !stories.has(it)).filter(({ range }) => !isInField(range)),
    ...[...assetNames(markup), ...namesInStyles(descriptor)].map((name) => ({ name })),
  ]
}

function ownMentions({ source, scripts }: Analysis, { node, fields }: Level): Mention[] {
  const { hasJsx } = scripts
  const code = fields.flatMap<{ node: Node }>((it) => (it.name === 'story' ? it.value : setupsWrittenIn(it)))
  const mentions = code.flatMap(({ node }): Mention[] => {
    // On a page, each field is a constant.
    const constant = node.type === 'Identifier' ? scripts.declarations.get(node.name) : undefined
    return [...referencesIn(node, hasJsx), ...(constant?.references ?? [])]
  })
  if (node?.kind !== 'Story') return mentions
  const { fence } = node
  const fenceImports = [...(fence?.scripts.imports.keys() ?? [])]
  const inFence = [
    ...(fence?.borrowed ?? []),
    ...fenceImports.flatMap((name) => importsFrom(scripts, moduleWithState(fence!.scripts, name))),
  ]
  return [
    ...mentions,
    ...templateReferences(source, node.element.children),
    ...inFence.map((name) => ({ name })),
  ]
}

/**
 * The names that some code mentions, and those that the functions behind them may hand out. An export of a module or a
 * member of a JSON file counts by itself, as `data.rows`.
 */
export function namesReachedBy(scripts: Scripts, start: Mention[]): Set<string> {
  const names = new Set<string>()
  const isCode = (name: string) => {
    const unit = scripts.declarations.get(name)
    return !!unit && declaresCode(unit)
  }
  const mentions = [...start]
  // The list grows while it is visited.
  for (const mention of mentions) {
    const { name } = mention
    // `findPerson(2)` may give a part of the `people` that its module exports too.
    if ('node' in mention && callOf(mention))
      for (const other of importsFrom(scripts, moduleWithState(scripts, name))) names.add(other)
    if ('node' in mention && scripts.isWholeFile(name)) {
      for (const { keys, isCall } of membersRead(mention.node, mention.ancestors))
        names.add(keys.length > (isCall ? 1 : 0) ? `${name}.${keys[0]}` : name)
      continue
    }
    if (names.has(name) || !scripts.binds(name)) continue
    names.add(name)
    const references = scripts.declarations.get(name)?.references ?? []
    mentions.push(...references.filter((it) => isCode(name) || it.isDeferred || isCode(it.name)))
  }
  return names
}

const importsFrom = ({ imports }: Scripts, module?: string): string[] =>
  [...imports].flatMap(([name, { from, isType }]) => (from === module && !isType ? name : []))
