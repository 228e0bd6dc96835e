import { camelize, toHandlerKey, type Component } from 'vue'
import { shapeOf, splitArgs } from '../render/component-shape'
import type { ComponentSource } from '../../contract/component-source'
import { latestVersionOf, sourceOf } from '../render/component-identity'
import type { Args, Context } from '../render/render-context'
import { applyArgMappings } from '../render/matrix'
import type { Usage } from '../../contract/messages'
import { isSameData } from '../render/plain-data'
import type { ResolvedStory } from '../story-file/resolve-story'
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
import { resolveProps } from './resolve-props'
import { createPrintedScript } from './printed-script'
import { componentTag } from './slots'

const assertPlanned = <Plan extends object>(plan: Plan | Refusal): Plan =>
  'reason' in plan ? refuse(plan.reason) : plan

export const usageOfComponent = (
  component: Component,
  source: ComponentSource,
  context: Context,
): Usage | undefined =>
  source.usage && orRefusal(() => ({ code: printComponent(component, context.args), omits: [] }))

export const usageOfStory = (story: ResolvedStory, context: Context): Usage =>
  orRefusal(() => {
    const { file, data, fields, meta } = story
    const plan = assertPlanned(file.usage)
    const axes = Object.entries(fields.matrix ?? {})
    const omits = [
      plan.levels[data.levels.at(-1)!.fields]!.isWrapped && 'the markup around the story',
      [fields, meta].some(({ decorators }) => (decorators as unknown[])[0]) && 'its decorators',
      axes.some(([, values]) => values.length > 1) && 'the cells of its matrix after the first',
    ].filter((it) => typeof it === 'string')
    const firstCell = Object.fromEntries(axes.map(([name, values]) => [name, values[0]]))
    return { code: printStory(plan, story, context, firstCell), omits }
  })

function printStory(plan: StoryFilePlan, story: ResolvedStory, context: Context, firstCell: Args): string {
  const { file, data, content, component } = story
  const args = { ...context.args, ...applyArgMappings(firstCell, context) }
  if (content.kind === 'sfc') return printComponent(content.component as Component, args)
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
    argCode: (name) =>
      isSameData(args[name], initial[name])
        ? levels.findLast((level) => level.isOpen || level.args?.[name] !== undefined)?.args?.[name]
        : null,
  }
  if (content.kind === 'component') return printUsage({ ...input, body: componentMarkup(input) })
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
  return {
    code: [indent, { tag, indent, attributes, end: ' />', wired: { children: [], takesSlots: true } }],
    needs: [HAS_COMPONENT, ...kept],
  }
}

function printComponent(given: Component, args: Args): string {
  const component = latestVersionOf(given)
  const { files, usage } = sourceOf(component) ?? {}
  if (!usage) refuse('Its component does not carry its own source.')
  const { text } = files![0]!
  const shape = shapeOf(component)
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
  const styled = plan.propsInCss.find((name) => shape.props.has(name))
  if (styled) refuse(`Its styles read the prop “${styled}”.`)
  const fixed = shownSlots.find((name) => !plan.slots.includes(name))
  if (fixed) refuse(`The slot “${fixed}” cannot be filled in place.`)
  const roots = { args: resolveProps(component, props), attrs }
  return printUsage({ plan, text, body: plan.body, roots, bindings: {}, slots })
}
