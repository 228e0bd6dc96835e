import { orRefusal, orThrow, refuse } from '../../contract/refusal'
import type { StaticCsfStory, StaticPrinter } from '../../contract/static-usage'
import { UnknownValue } from '../../contract/unknown-value'
import { componentsByTag, type ComponentContent, type TemplateContent } from '../csf/csf-input'
import { printCsfStory } from '../csf/print-story'
import { isComponent } from '../render/component-identity'
import { takesSlot, type ArgTypes } from '../render/component-shape'
import type { Args } from '../render/render-context'
import { mergeFields } from '../story-file/merge-fields'
import { omittedArgs } from '../usage/omit'
import { initialContext, knownLayer, UNKNOWN_COMPONENT } from './initial-context'

export const usageOfCsfStory: StaticPrinter['usageOfCsfStory'] = (
  { file, lenders, exportName, object },
  given,
) =>
  orRefusal(() => {
    const layers = given.map(knownLayer)
    const context = initialContext(layers)
    const { args, argTypes } = context
    const { args: written, component } = mergeFields(layers)
    return printCsfStory({
      file,
      lenders,
      story: file.plan.stories[exportName],
      fields: layers.at(-1),
      content: object ? templateContent(object) : componentContent(component, args, argTypes),
      args,
      argTypes,
      component,
      omit: omittedArgs(context),
      isAsWritten: (name) => args[name] === written[name],
    }).usage
  })

function templateContent({
  file,
  index,
  components,
  ...more
}: NonNullable<StaticCsfStory['object']>): TemplateContent {
  if (components instanceof UnknownValue) refuse('Its components cannot be read without running the file.')
  return { ...more, file, plans: orThrow(file.plan.objects[index]!), components: componentsByTag(components) }
}

/** Storybook's own `render` also puts an arg into the slot of its name. */
function componentContent(component: unknown, args: Args, argTypes: ArgTypes): ComponentContent {
  if (!isComponent(component)) refuse(UNKNOWN_COMPONENT)
  return { component, slots: Object.keys(args).filter((name) => takesSlot(component, name, argTypes)) }
}
