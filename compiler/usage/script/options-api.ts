import type { Node, ObjectExpression } from '@babel/types'
import { memberNamed, propertyValue, type Property } from '../../js/object-literals'
import { keyOf, withoutCasts } from '../../js/parse-script'
import type { Scripts } from '../../js/scripts'
import type { SourceText } from '../../text/source-text'
import type { CodeEdit } from '../spans'

/** The object that the plain script exports as its default, with or without `defineComponent`. */
export function optionsOf({ defaultExport }: Scripts): ObjectExpression | undefined {
  if (defaultExport?.type !== 'ExportDefaultDeclaration') return
  const value = withoutCasts(defaultExport.declaration)
  const object =
    value.type === 'CallExpression' && value.arguments[0] ? withoutCasts(value.arguments[0]) : value
  return object.type === 'ObjectExpression' ? object : undefined
}

/** The bindings that the `components` option lists, with the name that each gets. */
export function registeredIn(
  options?: ObjectExpression,
): { member: Property; tag?: string; binding: string }[] {
  const components = propertyValue(memberNamed(options, 'components'))
  return (components?.type === 'ObjectExpression' ? components.properties : []).flatMap((member) =>
    member.type === 'ObjectProperty' && member.value.type === 'Identifier'
      ? [{ member, tag: keyOf(member), binding: member.value.name }]
      : [],
  )
}

/** Removes a member of an object, with its comma and the white space before it. */
export function withoutMember({ text }: SourceText, member: Node): CodeEdit {
  let start = member.leadingComments?.[0]?.start ?? member.start!
  while (/\s/.test(text[start - 1]!)) start--
  const comma = /\s*,/y
  comma.lastIndex = member.end!
  return { start, end: comma.test(text) ? comma.lastIndex : member.end!, code: [] }
}
