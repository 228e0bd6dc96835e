import { isPlainData } from '../render/plain-data'
import type { ArgTypes } from '../render/component-shape'
import { docgenOf } from '../storybook/docgen'
import { isPrimitive, primitiveCode } from './literal'
import type { PrintInput } from './print-input'

/** Types of a prop that take any value of their kind, so that what TypeScript infers for a constant fits them. */
const WIDE_TYPE =
  /^((string|number|boolean|unknown|any|array|object|null|undefined)(\[])?|Array<(string|number)>)$/i

function someLeaf(value: unknown, test: (leaf: unknown) => boolean, seen = new Set<unknown>()): boolean {
  if (test(value)) return true
  if (!isPlainData(value) || seen.has(value)) return false
  seen.add(value)
  return Object.values(value).some((member) => someLeaf(member, test, seen))
}

/** Storybook infers no argTypes on the server, so there a text or a number takes its type from the component's docgen. */
export function argTypeOf({ argTypes, component }: PrintInput, name: string): ArgTypes[string] {
  const argType = argTypes?.[name]
  const summary = docgenOf(component)?.props?.find((prop) => prop.name === name)?.type?.name
  const isScalar = summary === 'string' || summary === 'number'
  return argType?.table?.type || !isScalar ? argType : { ...argType, table: { type: { summary } } }
}

const isWidened = (value: unknown) => typeof value === 'string' || typeof value === 'number'
const isEmpty = (value: unknown) => value === null || (Array.isArray(value) && value.length === 0)

/**
 * The type that a declared value needs in TypeScript, or `''`. In `args`, a value has the type of its prop.
 * In a declaration, `'calm'` would be any string, which `tone` refuses, and `[]` would be a list of nothing.
 */
export function declaredType(value: unknown, isHandedOn: boolean, argType?: ArgTypes[string]): string {
  const loose = Array.isArray(value) ? 'any[]' : 'any'
  if (someLeaf(value, isEmpty)) return loose
  if (!isHandedOn || !someLeaf(value, isWidened)) return ''
  const { options, table } = argType ?? {}
  if (Array.isArray(options) && options.includes(value) && options.every(isPrimitive))
    return options.map(primitiveCode).join(' | ')
  const isWide = table?.type?.summary?.split('|').every((it) => WIDE_TYPE.test(it.trim()))
  return isWide ? '' : loose
}
