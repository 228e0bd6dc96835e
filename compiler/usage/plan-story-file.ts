import type { ElementNode } from '@vue/compiler-core'
import type { LevelPlan, Refusal, StoryFilePlan } from '../../contract/usage-plan'
import type { CompileOptions } from '../stories/model'
import { rangeOf } from '../sfc/parse-sfc'
import { readSourceRequest } from '../sfc/source-request'
import type { Body } from '../stories/body'
import type { Analysis } from '../stories/analysis'
import type { OutlineNode } from '../stories/outline'
import type { Level } from '../stories/story-tree'
import { directive, namesBoundBy, patternsOf, tagsOf } from '../sfc/template'
import { enumsByKey } from './enums'
import { assembleFile } from './assemble-blocks'
import { ImportPlanner } from './imports'
import { planMarkup } from './markup'
import { ArgCodeFinder } from './arg-code'
import { orRefusal } from '../../contract/refusal'
import { createPlanner, type Planner } from './planner'
import { aliasesIn, type Alias } from './aliases'
import { planScripts } from './script-blocks'
import { storyScriptChanges } from './story-script'
import { StylePlanner } from './styles'

/** What is around a story or a `#render` template. */
interface Surroundings {
  hasMarkup: boolean
  /** The names that the slots of its wrappers bind. */
  slotProps: string[]
}

/** Plans the Usage of every story in a file. The stories of a `v-for` or a `#render` share one plan. */
export const planStoryFile = (analysis: Analysis, options: CompileOptions): StoryFilePlan | Refusal =>
  orRefusal(() => planFile(analysis, options))

function planFile(analysis: Analysis, options: CompileOptions): StoryFilePlan {
  const { source, descriptor, macros, outline, tree } = analysis
  const isShown = !source.origin && !readSourceRequest(source, descriptor)?.path
  const planner = createPlanner(analysis, options, isShown)

  const script = planScripts(planner, new ImportPlanner(planner), storyScriptChanges(planner, macros))
  const styles = new StylePlanner(planner)
  const styleBlocks = descriptor.styles.map((it) => ({ at: rangeOf(it).start, code: styles.pruned(it) }))

  const around = surroundingsIn(outline, { hasMarkup: false, slotProps: [] }, new Map())
  const argCode = new ArgCodeFinder(planner)
  const levels = tree.levels.map((level): LevelPlan => {
    const { node, body } = level
    const story = node?.kind === 'Story' ? around.get(node.element) : undefined
    return {
      body: body && orRefusal(() => planBody(planner, level, body, story ?? around.get(body.owner)!)),
      isWrapped: story?.hasMarkup || undefined,
      ...argCode.of(level),
    }
  })
  const enums = enumsByKey(planner.scripts, tree.levels)
  return { ...assembleFile(planner, script, styleBlocks, styles.rules), enums, levels }
}

function planBody(planner: Planner, { node, wired }: Level, body: Body, { slotProps }: Surroundings) {
  const loop = node?.kind === 'Story' ? node.loop?.forParseResult : undefined
  const aliases = new Map<string, Alias | string>([
    ...slotProps.map((name) => [name, `It reads “${name}” from the markup around it.`] as const),
    ...aliasesIn(patternsOf(loop?.value)[0], ['item']),
    ...aliasesIn(patternsOf(loop?.key)[0], ['index']),
    ...aliasesIn(patternsOf(loop?.index)[0], ['position']),
    ...aliasesIn(patternsOf(body.slot?.exp)[0], []),
  ])
  const { open, close } = tagsOf(planner.source, body.owner)
  const range = { start: open.end, end: close.start }
  return planMarkup(planner, { nodes: body.nodes, range, aliasOf: (name) => aliases.get(name), wired })
}

function surroundingsIn(nodes: OutlineNode[], outer: Surroundings, found: Map<ElementNode, Surroundings>) {
  const here = { ...outer, hasMarkup: outer.hasMarkup || nodes.some(({ kind }) => kind === 'markup') }
  for (const node of nodes) {
    if (!('element' in node)) continue
    found.set(node.element, here)
    if (!('children' in node)) continue
    const slotProps = [...here.slotProps, ...namesBoundBy(directive(node.element, 'slot'))]
    surroundingsIn(node.children, node.kind === 'wrapper' ? { hasMarkup: true, slotProps } : here, found)
  }
  return found
}
