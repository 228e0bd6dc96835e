import { isPlainType } from '../../contract/docgen'
import { isPrimitive, primitiveCode, stringCode } from '../../contract/literal-code'
import { propsOf } from '../render/component-shape'
import { docgenOf } from '../storybook/docgen'
import type { PrintInput } from './print-input'
import type { PrintedScript } from './printed-script'
import { somePart } from './script-objects'

/** Types of a prop that take any value of their kind, so that what TypeScript infers for a constant fits them. */
const WIDE_TYPE =
  /^((string|number|boolean|unknown|any|array|object|null|undefined)(\[])?|Array<(string|number)>)$/i

const isWidened = (value: unknown) => typeof value === 'string' || typeof value === 'number'
const isEmpty = (value: unknown) => value === null || (Array.isArray(value) && value.length === 0)

/**
 * The type that a declared value needs in TypeScript, or `''`. In `args`, a value has the type of its prop.
 * In a declaration, `'calm'` would be any string, which `tone` refuses, and `[]` would be a list of nothing.
 * `arg` is the name of the arg that a component gets, if one does.
 */
export function declaredType(
  value: unknown,
  arg: string | undefined,
  input: PrintInput,
  script: PrintedScript,
): string {
  const hasEmpty = somePart(value, isEmpty)
  const loose = Array.isArray(value) ? 'any[]' : 'any'
  if (!hasEmpty && (arg === undefined || !somePart(value, isWidened))) return ''
  const { options, table } = input.argTypes?.[arg!] ?? {}
  if (Array.isArray(options) && options.includes(value) && options.every(isPrimitive))
    return options.map((it) => primitiveCode(it)).join(' | ')

  const { component } = input
  const { props, typing } = docgenOf(component) ?? {}
  const isProp = !!component && propsOf(component).has(arg!)
  const text = props?.find(({ name }) => name === arg)?.type?.name ?? table?.type?.summary
  const isWide = (isProp && typing === 'none') || text?.split('|').every((it) => WIDE_TYPE.test(it.trim()))
  if (isWide && !hasEmpty) return ''
  if (isPlainType(text) && (value !== null || /\bnull\b/.test(text!)))
    return text!.replace(/"([^"'\\]*)"/g, "'$1'")
  const name = isProp && typing === 'instance' && value !== null && script.reference(component)
  return name ? `InstanceType<typeof ${name}>['$props'][${stringCode(arg!)}]` : loose
}
