import type { CompileOptions } from '../../contract/compile-options'
import { orRefusal, refuse } from '../../contract/refusal'
import type { LevelPlan, MarkupPlan, Refusal, StoryFilePlan } from '../../contract/usage-plan'
import type { Analysis } from '../model/analysis'
import type { Example } from '../model/example'
import { examplesOfLevels } from '../model/story-examples'
import { rangeOf } from '../sfc/parse-sfc'
import { readSourceRequest } from '../sfc/source-request'
import { namesBoundBy } from '../sfc/template'
import { assembleFile } from './assemble-blocks'
import { planMarkup } from './markup/markup'
import { createSfcPlanner, type Planner } from './planner'
import { ArgCodeFinder } from './script/arg-code'
import { enumsByKey } from './script/enums'
import { planScripts } from './script/script-blocks'
import { storyScriptChanges } from './script/story-script'
import { planWithSetup } from './setup/plan-setup'
import { StylePlanner } from './styles/styles'

/** Plans the Usage of every story in an SFC of stories. */
export const planStoryFile = (analysis: Analysis, options: CompileOptions): StoryFilePlan | Refusal =>
  orRefusal(() => planFile(analysis, options))

function planFile(analysis: Analysis, options: CompileOptions): StoryFilePlan {
  const { source, descriptor, macros, tree } = analysis
  const request = readSourceRequest(source, descriptor)
  const isShown = !source.origin && !request?.path
  const planner = createSfcPlanner(analysis, options, isShown ? request : undefined)
  const script = planScripts(planner, storyScriptChanges(planner, macros))
  const styles = new StylePlanner(planner)
  const styleBlocks = descriptor.styles.map((it) => ({ at: rangeOf(it).start, code: styles.pruned(it) }))

  const argCode = new ArgCodeFinder(planner)
  const levels = examplesOfLevels(analysis).map(({ example, hasSetup, isWrapped }, index): LevelPlan => {
    const { loop, fields } = tree.levels[index]!
    const plan = !example || 'reason' in example ? example : orRefusal(() => planExample(planner, example))
    const args = argCode.of(fields, namesBoundBy(loop))
    return { [hasSetup ? 'withSetup' : 'body']: plan, isWrapped, ...args }
  })
  const enums = enumsByKey(planner.scripts, tree.levels)
  const text = isShown ? undefined : source.text
  return { ...assembleFile(planner, script, styleBlocks, styles.rules), text, enums, levels }
}

function planExample(planner: Planner, { markup, setup }: Example): MarkupPlan {
  if (!setup) return planMarkup(planner, markup)
  const { body } = planWithSetup(planner, { markup, setup })
  // For a story with no markup the runtime adds a tag, and fills the args into that one by one.
  if (markup.nodes.length === 0 && body.locals?.includes('args'))
    refuse('Its setup uses “args” as a whole. Read its members, as in args.size.')
  return body
}
