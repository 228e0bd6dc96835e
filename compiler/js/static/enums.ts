import type { TSEnumDeclaration } from '@babel/types'
import { keyOf } from '../parse-script'
import {
  computedBy,
  isPrimitive,
  UNKNOWN,
  type Evaluation,
  type StaticObject,
  type StaticValue,
} from './values'

/** Fills an object as TypeScript does. `enum Size { Small, Large = 'l' }` gives `{ Small: 0, 0: 'Small', Large: 'l' }`. */
export function fillEnum(evaluation: Evaluation, object: StaticObject, declaration: TSEnumDeclaration): void {
  // An initializer can name the members before it.
  const locals = new Map<string, () => StaticValue>()
  let next: StaticValue = 0
  for (const { id, initializer } of declaration.members) {
    const name = keyOf({ key: id })!
    const value: StaticValue = initializer ? evaluation.evaluate(initializer, locals) : next
    locals.set(name, () => value)
    object.members.set(name, { ...computedBy(initializer ?? id, value), key: id })
    if (typeof value === 'number') object.members.set(String(value), { ...computedBy(id, name), key: id })
    if (!isPrimitive(value)) object.opening = declaration
    next = typeof value === 'number' ? value + 1 : UNKNOWN
  }
}
