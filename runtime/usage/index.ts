import { camelize, toHandlerKey, toRaw, type Component } from 'vue'
import { shapeOf, splitArgs, type ArgTypes } from '../render/component-shape'
import type { ComponentSource } from '../../contract/component-source'
import { isAsync, isComponent, latestVersionOf, sourceOf } from '../render/component-identity'
import type { Args, Context } from '../render/render-context'
import { applyArgMappings } from '../render/matrix'
import type { Usage } from '../../contract/messages'
import { isSameData } from '../render/plain-data'
import { mayAwait } from '../story-file/own-setup'
import type { ResolvedStory } from '../story-file/resolve-story'
import { argTypesOf } from '../storybook/story-arg-types'
import { orRefusal, refuse } from '../../contract/refusal'
import type { PrintInput } from './print-input'
import {
  READS_NEW_NAME,
  HAS_COMPONENT,
  type MarkupPlan,
  type Refusal,
  type StoryFilePlan,
} from '../../contract/usage-plan'
import { printUsage, spanText } from './print'
import { omitPhrases, omittedArgs, withoutArgs } from './omit'
import { resolveProps } from './resolve-props'
import { createPrintedScript } from './printed-script'
import { componentTag } from './slots'

const assertPlanned = <Plan extends object>(plan: Plan | Refusal): Plan =>
  'reason' in plan ? refuse(plan.reason) : plan

const SUSPENSE = 'the <Suspense> that its parent must have'

export const usageOfComponent = (
  component: Component,
  source: ComponentSource,
  context: Context,
): Usage | undefined =>
  source.usage &&
  orRefusal(() => {
    const omit = omittedArgs(context)
    const code = printComponent(component, withoutArgs(toRaw(context.args), omit), argTypesOf(context))
    return { code, omits: [...omitPhrases(context.args, omit), ...(isAsync(component) ? [SUSPENSE] : [])] }
  })

export const usageOfStory = (story: ResolvedStory, context: Context): Usage =>
  orRefusal(() => {
    const { file, data, fields, meta } = story
    const plan = assertPlanned(file.usage)
    const axes = Object.entries(fields.matrix ?? {})
    const firstCell = Object.fromEntries(axes.map(([name, values]) => [name, values[0]]))
    const code = printStory(plan, story, context, firstCell)
    const omits = [
      plan.levels[data.levels.at(-1)!.fields]!.isWrapped && 'the markup around the story',
      [fields, meta].some(({ decorators }) => (decorators as unknown[])[0]) && 'its decorators',
      axes.some(([, values]) => values.length > 1) && 'the cells of its matrix after the first',
      needsSuspense(story, code) && SUSPENSE,
      ...omitPhrases(context.args, omittedArgs(context)),
    ].filter((it) => typeof it === 'string')
    return { code, omits }
  })

/** Whether the story is mounted in a `<Suspense>`, and its Usage still awaits or shows a component that does. */
function needsSuspense(story: ResolvedStory, code: string): boolean {
  const { file, content, bindings } = story
  const awaits = (it: unknown) => isComponent(it) && isAsync(latestVersionOf(it))
  if (content.kind === 'sfc') return awaits(content.component)
  if (!file.isAsync && !mayAwait(story)) return false
  const isShown = ([name, it]: [string, unknown]) => awaits(it) && code.includes(`import ${name} `)
  return /\bawait\b/.test(code) || (!code.includes('<Suspense') && Object.entries(bindings()).some(isShown))
}

function printStory(plan: StoryFilePlan, story: ResolvedStory, context: Context, firstCell: Args): string {
  const { file, data, content, component } = story
  const args = { ...toRaw(context.args), ...applyArgMappings(firstCell, context) }
  const [omit, argTypes] = [omittedArgs(context), argTypesOf(context)]
  if (content.kind === 'sfc')
    return printComponent(content.component as Component, withoutArgs(args, omit), argTypes)
  if (content.kind === 'function') refuse('It is drawn by a render function.')

  const levels = data.levels.map(({ fields }) => plan.levels[fields]!)
  const initial: Args = { ...story.meta.args, ...story.fields.args, ...firstCell }
  const [item, index, position] = story.loop
  const input: PrintInput = {
    plan,
    text: plan.text ?? file.files[0]!.text,
    body: { code: [], needs: [] },
    roots: { args, context, item, index, position },
    bindings: story.bindings(),
    component,
    argTypes,
    omit,
    argCode: (name) =>
      isSameData(args[name], initial[name])
        ? levels.findLast((level) => level.isOpen || level.args?.[name] !== undefined)?.args?.[name]
        : null,
  }
  if (content.kind === 'component') {
    const withSetup = assertPlanned(levels.at(-1)!.withSetup ?? input.body)
    const { code, needs } = componentMarkup({ ...input, body: withSetup })
    return printUsage({ ...input, body: { ...withSetup, code, needs: [...needs, ...withSetup.needs] } })
  }
  const { body } = levels[data.levels.findLastIndex(({ body }) => body === content.body)]!
  return printUsage({ ...input, body: assertPlanned(body!), wiring: content.body.wiring })
}

/** The markup for a story without a body: one tag of its component, driven by args. */
function componentMarkup(input: PrintInput): MarkupPlan {
  const { reference, kept } = createPrintedScript(input)
  const name = reference(input.component) ?? reference(input.component, true)
  if (!name) refuse('Its component has no name in the script.')
  const { indent } = input.plan
  const tag = componentTag(name) ?? `component :is="${name}"`
  const attributes = [{ gap: ' ', spread: 'wired' as const }]
  // A component that the Options API registers is known to the template already.
  if (input.plan.registered?.includes(name)) kept.delete(READS_NEW_NAME)
  const element = (indent: string) => [
    indent,
    { tag, indent, attributes, end: ' />', wired: { children: [], takesSlots: true } },
  ]
  return {
    code: isAsync(latestVersionOf(input.component!))
      ? [`${indent}<Suspense>\n`, ...element(indent + indent), `\n${indent}</Suspense>`]
      : element(indent),
    needs: [HAS_COMPONENT, ...kept],
  }
}

function printComponent(given: Component, args: Args, argTypes?: ArgTypes): string {
  const component = latestVersionOf(given)
  const { files, usage } = sourceOf(component) ?? {}
  if (!usage) refuse('Its component does not carry its own source.')
  const { text } = files![0]!
  const shape = shapeOf(component, argTypes)
  const { props, slots } = splitArgs(shape, args)
  const attrs = Object.fromEntries(
    Object.entries(props).filter(
      ([name]) =>
        !shape.props.has(camelize(name)) && !shape.events.some((it) => toHandlerKey(it) === camelize(name)),
    ),
  )
  const shownSlots = Object.keys(slots).filter((name) => usage.readsUndeclared || shape.slots?.includes(name))
  const isAffectedByArgs =
    usage.needsParent ||
    shownSlots[0] ||
    Object.keys(props).some(
      (name) => shape.props.has(camelize(name)) || (usage.readsUndeclared && name in attrs),
    )
  if (!isAffectedByArgs) {
    return usage.plain?.map((it) => (typeof it === 'string' ? it : spanText(text, it))).join('') ?? text
  }

  const plan = assertPlanned(usage.filled)
  const unknown = plan.props.find((name) => !shape.props.has(name))
  if (unknown) refuse(`Its template reads “${unknown}”, which is no prop.`)
  const constants = [...new Set(plan.propsInCss)].filter((name) => shape.props.has(name))
  const fixed = shownSlots.find((name) => !plan.slots.includes(name))
  if (fixed) refuse(`The slot “${fixed}” cannot be filled in place.`)
  const roots = { args: resolveProps(component, props), attrs }
  return printUsage({ plan, text, body: plan.body, roots, bindings: {}, slots, argTypes, constants })
}
