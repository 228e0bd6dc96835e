import type { Node, ObjectExpression, ObjectMethod, ObjectProperty } from '@babel/types'
import type { Property } from '../js/object-literals'
import { keyOf, withoutCasts } from '../js/parse-script'
import type { Expression } from '../sfc/template'
import type { Field } from './fields'

/** The code of a `setup` field. Unlike other fields it is evaluated in the mounted story, so nothing is lifted for it. */
export interface WrittenSetup {
  field: Field
  /** The field's value, or the method `setup() {}`. */
  node: Node
  /** The member that holds it, where it is written in an object of fields. */
  member?: ObjectProperty | ObjectMethod
}

const isSetupMember = (it: Property): it is ObjectProperty | ObjectMethod =>
  it.type !== 'SpreadElement' && keyOf(it) === 'setup'

function inlineObjectOf({ name, isStoryValue, value }: Field): ObjectExpression | undefined {
  const node = withoutCasts(value.node)
  return !name && !isStoryValue && node.type === 'ObjectExpression' ? node : undefined
}

/** The `setup` of `:setup="…"`, of `:meta="{ setup }"` or of `defineMeta({ setup })`. */
export function setupsWrittenIn(field: Field): WrittenSetup[] {
  if (field.name === 'setup') return [{ field, node: field.value.node }]
  const members = inlineObjectOf(field)?.properties.filter(isSetupMember) ?? []
  return members.map((it) => ({ field, member: it, node: it.type === 'ObjectProperty' ? it.value : it }))
}

/** What is left of a field's value to evaluate at module level. */
export function withoutSetup(field: Field): Expression[] {
  if (field.name === 'setup') return []
  const object = inlineObjectOf(field)
  if (!object?.properties.some(isSetupMember)) return [field.value]
  const properties = object.properties.filter((it) => !isSetupMember(it))
  return [{ ...field.value, node: { ...object, properties } }]
}
