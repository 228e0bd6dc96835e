import type { ElementNode } from '@vue/compiler-core'
import type { LevelPlan, MarkupPlan, Refusal, StoryFilePlan } from '../../contract/usage-plan'
import type { CompileOptions } from '../stories/model'
import { rangeOf } from '../sfc/parse-sfc'
import { readSourceRequest } from '../sfc/source-request'
import type { Body } from '../stories/body'
import type { Analysis } from '../stories/analysis'
import type { OutlineNode } from '../stories/outline'
import type { FoundStory, Level } from '../stories/story-tree'
import { directive, namesBoundBy, patternsOf, tagsOf } from '../sfc/template'
import { enumsByKey } from './enums'
import { assembleFile } from './assemble-blocks'
import { ImportPlanner } from './imports'
import { planMarkup, type MarkupRequest } from './markup'
import { ArgCodeFinder } from './arg-code'
import { orRefusal, refuse } from '../../contract/refusal'
import { createPlanner, type Planner } from './planner'
import { aliasesIn, type Alias } from './aliases'
import { planScripts, semicolonOf } from './script-blocks'
import { storyScriptChanges } from './story-script'
import { planWithSetup, type SetupRequest } from './plan-setup'
import { functionOf, nearestSetup, type NearestSetup } from './story-setup'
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

  const imports = new ImportPlanner(planner)
  // The stories of a `v-for` share a level.
  const stories = new Map(tree.stories.map((story) => [story.level, story]))
  const setups = new Map([...stories.values()].map((story) => [story.level, nearestSetup(story)]))
  const vue = [...setups.values()].some(Boolean)
    ? { reactive: imports.vue('reactive'), toRefs: imports.vue('toRefs') }
    : { reactive: '' }
  const script = planScripts(planner, imports, storyScriptChanges(planner, macros))
  const styles = new StylePlanner(planner)
  const styleBlocks = descriptor.styles.map((it) => ({ at: rangeOf(it).start, code: styles.pruned(it) }))

  const around = surroundingsIn(outline, { hasMarkup: false, slotProps: [] }, new Map())
  const argCode = new ArgCodeFinder(planner)
  const levels = tree.levels.map((level): LevelPlan => {
    const { node, body } = level
    const story = node?.kind === 'Story' ? around.get(node.element) : undefined
    const setup = setups.get(level)
    const surroundings = story ?? (body && around.get(body.owner))!
    return {
      body:
        body && !setup
          ? orRefusal(() => planMarkup(planner, markupOf(planner, level, body, surroundings)))
          : undefined,
      withSetup: setup && orRefusal(() => planSetupOf(planner, stories.get(level)!, setup, around, vue)),
      isWrapped: story?.hasMarkup || undefined,
      ...argCode.of(level),
    }
  })
  const enums = enumsByKey(planner.scripts, tree.levels)
  return { ...assembleFile(planner, script, styleBlocks, styles.rules), enums, levels }
}

/** Plans a story with the body of its `setup`. A story with no markup gets only that, and the runtime adds its tag. */
function planSetupOf(
  planner: Planner,
  { level, groups, body }: FoundStory,
  nearest: NearestSetup,
  around: Map<ElementNode, Surroundings>,
  vue: Pick<SetupRequest, 'reactive' | 'toRefs'>,
): MarkupPlan {
  const loop = nearest.isOwn ? loopAliases(level) : []
  const { setup, isInline } = functionOf(
    planner,
    nearest,
    loop.map(([name]) => name),
  )
  const captured = (isInline ? loop : []).map(
    ([name, alias]) => [name, typeof alias === 'string' ? refuse(alias) : alias] as const,
  )
  const owner = body && [...groups, level].find((it) => it.body === body)!
  const markup = owner
    ? markupOf(planner, owner, body, around.get(owner === level ? level.node!.element : body.owner)!)
    : { nodes: [], range: { start: 0, end: 0 }, aliasOf: () => undefined }
  const request = { setup, ...vue, semicolon: semicolonOf(planner), captured: new Map(captured) }
  const planned = planWithSetup(planner, markup, request).body
  if (!owner && planned.locals?.includes('args'))
    refuse('Its setup uses “args” as a whole. Read its members, as in args.size.')
  return planned
}

function loopAliases({ node }: Level): [string, Alias | string][] {
  const loop = node?.kind === 'Story' ? node.loop?.forParseResult : undefined
  return [
    ...aliasesIn(patternsOf(loop?.value)[0], ['item']),
    ...aliasesIn(patternsOf(loop?.key)[0], ['index']),
    ...aliasesIn(patternsOf(loop?.index)[0], ['position']),
  ]
}

function markupOf(planner: Planner, level: Level, body: Body, { slotProps }: Surroundings): MarkupRequest {
  const aliases = new Map<string, Alias | string>([
    ...slotProps.map((name) => [name, `It reads “${name}” from the markup around it.`] as const),
    ...loopAliases(level),
    ...aliasesIn(patternsOf(body.slot?.exp)[0], []),
  ])
  const { open, close } = tagsOf(planner.source, body.owner)
  const range = { start: open.end, end: close.start }
  return { nodes: body.nodes, range, aliasOf: (name) => aliases.get(name), wired: level.wired }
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
