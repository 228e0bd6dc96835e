// A story with only args is rendered by Storybook in CSF, and by this package in a story file.
import { isOn } from '@vue/shared'
import { constantBehind } from '../../../compiler/csf/component-object'
import type { CsfModule } from '../../../compiler/csf/module'
import { keyOf } from '../../../compiler/sfc/parse-script'
import type { Node, ObjectProperty } from '@babel/types'
import { leave } from '../conversion'
import type { StoryTable } from './story-table'
import { hasOwnContent } from './story-tags'

/** Throws where the file shows that the two would differ. */
export function assertArgsRenderAlike(
  { source, scripts }: CsfModule,
  { meta, exported }: StoryTable,
  hasProjectRender?: boolean,
): void {
  const stories = hasOwnContent(meta)
    ? []
    : [...exported.values()].filter((it) => it !== meta && !hasOwnContent(it))
  if (stories.length === 0) return
  if (hasProjectRender) {
    const problem =
      'This story is rendered by the render function of .storybook/preview, which a story file does not use.'
    leave(source, stories[0]!.statements[0]!, problem, 'Give the meta a render function.')
  }
  function membersOf(value?: Node): ObjectProperty[] {
    const node = value && constantBehind(scripts, value)
    return node?.type === 'ObjectExpression'
      ? node.properties.filter((it) => it.type === 'ObjectProperty')
      : []
  }
  const argTypes = [meta, ...stories].flatMap(({ fields }) => membersOf(fields.get('argTypes')?.node))
  const action = argTypes.find(
    (it) => !isOn(keyOf(it) ?? '') && membersOf(it.value).some((member) => keyOf(member) === 'action'),
  )
  if (!action) return
  const problem = `Storybook passes the action “${keyOf(action)}” as an attribute, and a story file would make it a listener.`
  leave(source, action, problem, 'Name it as a listener, as in onSave, or give the meta a render function.')
}
