// A story with only args is rendered by Storybook in CSF, and by this package in a story file.
import type { Node, ObjectProperty } from '@babel/types'
import { isOn } from '@vue/shared'
import { constantBehind } from '../../../compiler/formats/csf/component-object'
import type { CsfModule } from '../../../compiler/formats/csf/module'
import { fieldsOf, unreadPartsOf } from '../../../compiler/formats/csf/story-fields'
import { keyOf } from '../../../compiler/js/parse-script'
import { TAGS } from '../../../contract/public-names'
import { leave } from '../conversion'
import { BUILT_IN_TAG } from '../markup'
import { componentName, hasOwnContent, type OldStories } from './old-stories'

/** What the project's `.storybook/` says. */
export interface StorybookSettings {
  /** Whether the preview has a `render`, which story files do not use. */
  hasProjectRender?: boolean
  isDocgenOff?: boolean
  /** The package of its framework, as in `@storybook/vue3-vite`. */
  framework?: string
}

/**
 * Gives the markup that such stories need in order to render as before, if they need any.
 * Throws where the file shows that they would differ, and no markup can be sure to prevent it.
 */
export function markupForArgs(
  { source, scripts }: CsfModule,
  { meta, all }: OldStories,
  { hasProjectRender, isDocgenOff }: StorybookSettings,
): string | undefined {
  const stories = hasOwnContent(meta) ? [] : all.filter((it) => it !== meta && !hasOwnContent(it))
  if (stories.length === 0) return
  if (hasProjectRender) {
    const problem =
      'This story is rendered by the render function of .storybook/preview, which a story file does not use.'
    leave(source, stories[0]!.statements[0]!, problem, 'Give the meta a render function.')
  }
  function propertiesIn(value?: Node): ObjectProperty[] {
    const node = value && constantBehind(scripts, value)
    return node?.type === 'ObjectExpression'
      ? node.properties.filter((it) => it.type === 'ObjectProperty')
      : []
  }
  const given = [meta, ...stories].flatMap((it) => fieldsOf(it).get('argTypes')?.node ?? [])
  const argTypes = given.flatMap(propertiesIn)

  // Storybook fills a slot from an arg only if docgen or `table.category` names that slot. A story file finds slots itself.
  const isWrittenOut = (value: Node) =>
    Object(constantBehind(scripts, value)).properties?.length === propertiesIn(value).length
  const namesNoSlot = (it: ObjectProperty) =>
    isOn(keyOf(it) ?? '') ||
    (isWrittenOut(it.value) && !propertiesIn(it.value).some((member) => keyOf(member) === 'table'))
  const component = componentName(meta)
  const hasSpread = [meta, ...stories].some((it) => unreadPartsOf(it).length > 0)
  if (isDocgenOff && component && !hasSpread && given.every(isWrittenOut) && argTypes.every(namesNoSlot)) {
    const isTag =
      /^[A-Z]/.test(component) && !BUILT_IN_TAG.test(component) && !TAGS.some((it) => it === component)
    return isTag ? `<${component} v-bind="args" />` : `<component :is="${component}" v-bind="args" />`
  }

  const action = argTypes.find(
    (it) => !isOn(keyOf(it) ?? '') && propertiesIn(it.value).some((member) => keyOf(member) === 'action'),
  )
  if (!action) return
  const problem = `Storybook passes the action “${keyOf(action)}” as an attribute, and a story file would make it a listener.`
  leave(source, action, problem, 'Name it as a listener, as in onSave, or give the meta a render function.')
}
