import { camelize, capitalize } from 'vue'
import { orRefusal, refuse } from '../../contract/refusal'
import type { StaticCsfStory, StaticPrinter } from '../../contract/static-usage'
import { UnknownValue } from '../../contract/unknown-value'
import { printCsfStory, type CsfPrintInput, type PlannedFile } from '../csf/print-story'
import { isComponent } from '../render/component-identity'
import { shapeOf } from '../render/component-shape'
import type { Args } from '../render/render-context'
import { mergeFields } from '../story-file/merge-fields'
import { omitPhrases, omittedArgs } from '../usage/omit'
import { initialContext, knownLayer, UNKNOWN_COMPONENT } from './initial-context'

export const usageOfCsfStory: StaticPrinter['usageOfCsfStory'] = (
  { plan, bindings, exportName, object },
  given,
) =>
  orRefusal(() => {
    const layers = given.map(knownLayer)
    const context = initialContext(layers)
    const { args, argTypes } = context
    const { args: written, component, decorators } = mergeFields(layers)
    const [file, omit] = [{ plan, bindings }, omittedArgs(context)]
    const code = printCsfStory({
      file,
      story: plan.stories[exportName],
      content: object ? templateContent(file, object) : componentContent(component, args),
      args,
      argTypes,
      omit,
      isAsWritten: (name) => args[name] === written[name],
    })
    const isDecorated = (decorators as unknown[]).length > 0
    return { code, omits: [...(isDecorated ? ['its decorators'] : []), ...omitPhrases(args, omit)] }
  })

function templateContent(
  file: PlannedFile,
  { index, template, components }: NonNullable<StaticCsfStory['object']>,
): CsfPrintInput['content'] {
  const plans = file.plan.objects[index]!
  if ('reason' in plans) refuse(plans.reason)
  if (components instanceof UnknownValue) refuse('Its components cannot be read without running the file.')
  const tags = Object.entries(components ?? {}).map(([name, it]) => [capitalize(camelize(name)), it])
  return { file, plans, template, components: Object.fromEntries(tags) }
}

/** Storybook's own `render` also puts an arg into the slot of its name. */
function componentContent(component: unknown, args: Args): CsfPrintInput['content'] {
  if (!isComponent(component)) refuse(UNKNOWN_COMPONENT)
  const { props, slots = [] } = shapeOf(component)
  return { component, slots: [...new Set(slots)].filter((name) => name in args && !props.has(name)) }
}
