import { camelize, toRaw, type Component } from 'vue'
import type { Usage } from '../../contract/messages'
import { orRefusal, orThrow, refuse } from '../../contract/refusal'
import type { StoryFilePlan } from '../../contract/usage-plan'
import { isAsync, isComponent, latestVersionOf } from '../render/component-identity'
import { shapeOf, splitArgs } from '../render/component-shape'
import { applyArgMappings } from '../render/matrix'
import { isSameData } from '../render/plain-data'
import type { Args, Context } from '../render/render-context'
import { isLinked, mayAwait } from '../story-file/own-setup'
import type { PlannedStory } from '../story-file/resolve-story'
import { argTypesOf } from '../storybook/story-arg-types'
import { globalsIn } from '../storybook/vue-internals'
import { componentMarkup } from './component-markup'
import { hooksIn, withNote } from './note'
import { omitPhrases, omittedArgs, withoutArgs } from './omit'
import { printUsage } from './print'
import type { PrintInput } from './print-input'
import { printSfc, type SfcInput } from './print-sfc'
import { isContainer } from './script-objects'

export const MOUNTS_OTHER =
  'Its play function mounts something else than its markup. Call mount() with no component.'

export const SUSPENSE = 'the <Suspense> that its parent must have'

/** `levels` are the fields of the story and of its meta, as far as they are known. */
export const usageOfComponent = (component: Component, context: Context, levels: Args[] = []): Usage =>
  orRefusal(() =>
    withNote(printComponent(component, toRaw(context.args), context), [
      ...hooksIn(...levels),
      ...omitPhrases(context.args, omittedArgs(context)),
      isAsync(component) && SUSPENSE,
    ]),
  )

export const usageOfStory = (story: PlannedStory, context: Context): Usage =>
  orRefusal(() => {
    const { file, data, fields, meta } = story
    const plan = orThrow(file.usage)
    const { isWrapped, withSetup } = plan.levels[data.levels.at(-1)!.fields]!
    if (withSetup || story.setups[0] != null) assertSetupIsPlanned(story, !!withSetup)
    const axes = Object.entries(fields.matrix ?? {})
    const firstCell = Object.fromEntries(axes.map(([name, values]) => [name, values[0]]))
    const strays = new Set<string>()
    const code = printStory(plan, story, context, firstCell, strays)
    const omits = [
      isWrapped && 'the markup around the story',
      ...hooksIn(fields, meta),
      axes.some(([, values]) => values.length > 1) && 'the cells of its matrix after the first',
      needsSuspense(story, code) && SUSPENSE,
      ...omitPhrases(context.args, omittedArgs(context)),
    ]
    return withNote(code, omits, strays)
  })

function assertSetupIsPlanned({ setups: [nearest], content }: PlannedStory, hasPlan: boolean): void {
  // An object of fields can bring a setup that the compiler never saw.
  if (!hasPlan || !isLinked(nearest) || nearest.isLent)
    refuse(
      'Its setup is not a function that its file spells out for it. Write it in the story file’s script.',
    )
  if (content.kind === 'sfc' || content.kind === 'function')
    refuse('It has a setup, but no markup of its own. Write its markup in its tag.')
}

/** Whether the story is mounted in a `<Suspense>`, and its Usage still awaits or shows a component that does. */
function needsSuspense(story: PlannedStory, code: string): boolean {
  const { file, content, all } = story
  const awaits = (it: unknown) => isComponent(it) && isAsync(latestVersionOf(it))
  if (content.kind === 'sfc') return awaits(content.component)
  if (!file.isAsync && !mayAwait(story)) return false
  const isShown = ([name, it]: [string, unknown]) => awaits(it) && code.includes(`import ${name} `)
  return (
    /\bawait\b/.test(code) || (!code.includes('<Suspense') && Object.entries(all.bindings()).some(isShown))
  )
}

function printStory(
  plan: StoryFilePlan,
  story: PlannedStory,
  context: Context,
  firstCell: Args,
  strays: Set<string>,
): string {
  const { file, data, content, component } = story
  const args = { ...toRaw(context.args), ...applyArgMappings(firstCell, context) }
  if (content.kind === 'sfc')
    return printComponent(content.component as Component, args, context, pageData(story))
  if (content.kind === 'function') refuse('It is drawn by a render function. Write its markup in its tag.')

  const levels = data.levels.map(({ fields }) => plan.levels[fields]!)
  const initial: Args = { ...story.meta.args, ...story.fields.args, ...firstCell }
  const literals = Object.entries((content.kind === 'markup' && content.body.wiring?.literals) || {})
  const isFromElement = (name: string) =>
    literals.some(
      ([key, it]) => camelize(key) === camelize(name) && (it === '' || isSameData(it, initial[name])),
    )
  const [item, index, position] = story.loop
  const input: PrintInput = {
    plan,
    text: plan.text ?? file.files[0]!.text,
    body: { code: [], needs: [] },
    roots: { args, context, item, index, position },
    bindings: story.all.bindings(),
    component,
    argTypes: argTypesOf(context),
    omit: omittedArgs(context),
    strays,
    globals: globalsIn(context),
    argCode: (name) =>
      isSameData(args[name], initial[name]) && !isFromElement(name)
        ? levels.findLast((level) => level.isOpen || level.args?.[name] !== undefined)?.args?.[name]
        : null,
  }
  // The plan of a story's `setup` holds that function together with the markup.
  const { withSetup } = levels.at(-1)!
  if (content.kind === 'component') {
    const body = orThrow(withSetup ?? input.body)
    const { code, needs } = componentMarkup({ ...input, body }, 'wired')
    return printUsage({ ...input, body: { ...body, code, needs: [...needs, ...body.needs] } })
  }
  const { body } = levels[data.levels.findLastIndex(({ body }) => body === content.body)]!
  return printUsage({ ...input, body: orThrow(withSetup ?? body!), wiring: content.body.wiring })
}

function printComponent(component: Component, args: Args, context: Context, named?: SfcInput['named']) {
  const argTypes = argTypesOf(context)
  const shape = shapeOf(latestVersionOf(component), argTypes)
  return printSfc(component, {
    ...splitArgs(shape, withoutArgs(args, omittedArgs(context))),
    argTypes,
    named,
  })
}

/** The data that the SFC in a story's fence has in common with its page, by name. */
function pageData({ data, all }: PlannedStory): [string, unknown][] {
  const named = data.pageNames ? Object.entries(all.bindings()) : []
  return named.filter(([name, value]) => data.pageNames!.includes(name) && isContainer(value))
}
