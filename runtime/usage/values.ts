import { isOn } from '@vue/shared'
import { toRaw } from 'vue'
import { isAssetAddress } from '../../contract/asset-address'
import { isOptionsObject } from '../render/component-identity'
import { isPlainData } from '../render/plain-data'
import { isEmptySpy } from '../storybook/spies'
import { escapeCode } from './escape'
import { NoUsage, readUserValue, refuse } from '../../contract/refusal'
import type { PrintInput } from './print-input'
import { isPrimitive, objectCode, primitiveCode } from './literal'
import type { Code, ValueRead, ValueHole } from '../../contract/usage-plan'
import type { PrintedScript } from './printed-script'

/** An object whose code is longer gets a name. */
const INLINE_WIDTH = 48

const valueAt = (from: unknown, keys: string[] = []) =>
  readUserValue(() => toRaw(keys.reduce((it, key) => Object(it)[key], from)))

/** A function that is only there to be called: a listener, an action, or a spy with no body. */
export const isHandler = (value: unknown, name: string) =>
  typeof value === 'function' && (isOn(name) || 'isAction' in value || isEmptySpy(value))

/** The name to base a new declaration on: `rows` for `args.rows`, and `values` for all of `args`. */
const hintOf = ({ path }: ValueRead) => (path[1] ? path.at(-1)! : path[0] === 'args' ? 'values' : path[0]!)

export type Values = ReturnType<typeof createValues>

/**
 * Writes values as JavaScript. A short value goes inline, as in `:size="2"`. A long or changing one is declared,
 * as in `const open = ref(true)`. `unprintable` collects the args that need their original code.
 */
export function createValues(
  input: PrintInput,
  script: PrintedScript,
  print: (code: Code) => string,
  unprintable: Set<string>,
) {
  const { plan, body, roots } = input
  const assigned = new Set(body.assigned)
  // `shared` has the objects that args hold twice. `printing` has those being printed, to detect a cycle.
  const [seen, shared, printing] = [new Set(), new Set(), new Set()]
  const visit = (value: unknown): unknown =>
    isPlainData(value) &&
    (seen.has(value) ? shared.add(value) : seen.add(value) && Object.values(value).forEach(visit))
  readUserValue(() => visit(roots.args))

  /** An asset address that is not in the file's text was made by the bundler, and only works in this Storybook. */
  const isBundledAsset = (value: unknown) =>
    typeof value === 'string' &&
    isAssetAddress(value) &&
    ![...'\'"`'].some((it) => input.text.includes(it + value))
  /** How many such addresses have been printed as strings, for lack of a name. */
  let printedAssets = 0

  const nameOfPrimitive = (value: unknown, hint: string) =>
    isBundledAsset(value)
      ? (script.reference(value) ?? script.reference(value, true))
      : script.enumMember(value, hint)

  const argCodeOf = (read: ValueRead) =>
    read.path[0] === 'args' && read.path[1] && input.argCode?.(hintOf(read))

  /** The code for a value. With `isInline`, it adds no declaration to the script. */
  function codeOf(given: unknown, hint: string, isInline = !plan.ref, isNested = false): string {
    const value = toRaw(given)
    if (isPrimitive(value)) {
      const name = nameOfPrimitive(value, hint)
      if (!name && isBundledAsset(value)) printedAssets++
      return name ?? primitiveCode(value)
    }
    const named = script.reference(value)
    if (named) return named
    // Inside data, a name such as `onFilter` need not be a listener's.
    if (isHandler(value, isNested ? '' : hint))
      return isInline ? '(() => {})' : script.declare(value, hint, () => '')
    const fail = () => refuse(`The value of “${hint}” cannot be written as code.`)
    function literal() {
      if (printing.has(value)) fail()
      printing.add(value)
      try {
        return objectCode(value, (it, key = hint) => codeOf(it, key, isInline, true), plan.indent) ?? fail()
      } finally {
        printing.delete(value)
      }
    }
    // An object that stands in two places must stay one object.
    return (
      script.reference(value, true) ??
      (shared.has(value) && !isInline ? script.declare(value, hint, literal) : literal())
    )
  }

  function rootOf({ path, or }: ValueRead): unknown {
    const value = valueAt(roots, path)
    if (value === undefined && path[0] === 'context') refuse(`It reads ${path.join('.')}, which is not set.`)
    return value === undefined ? or : value
  }

  /** The code for the value at a read's path, or else a name for the code that the arg was written with. */
  function rootCode(read: ValueRead, hint: string, isInline?: boolean): string {
    const argCode = argCodeOf(read)
    if (!argCode || !unprintable.has(hint)) {
      try {
        const before = printedAssets
        const code = codeOf(rootOf(read), hint, isInline)
        if (!argCode || printedAssets === before) return code
      } catch (error) {
        if (!argCode || !(error instanceof NoUsage)) throw error
      }
    }
    unprintable.add(hint)
    script.keep(argCode.if)
    return script.declare(argCode, hint, () => print(argCode.code))
  }

  /** Whether a value must be a ref to behave as the story's live args do. */
  function isState(read: ValueRead): boolean {
    const value = rootOf(read)
    if (assigned.has(read.path.join('.'))) return true
    if (typeof value !== 'object' || !value || isOptionsObject(value) || read.path[0] !== 'args') return false
    // An item that is assigned to a ref becomes a proxy. It only equals an item of the list if that is a ref too.
    const mayBeChosen = () =>
      Array.isArray(value) &&
      value.some(isPlainData) &&
      [...assigned].some((path) => typeof (valueAt(roots, path.split('.')) ?? {}) === 'object')
    return body.mutates || mayBeChosen()
  }

  /** `[value]` if a read can be printed as a constant. `[]` if it can change, or the script has a name for it. */
  function constantOf(read: ValueRead): unknown[] {
    const value = valueAt(rootOf(read), read.keys)
    const hasCode = (!read.keys || isBundledAsset(value)) && nameOfPrimitive(value, hintOf(read))
    return isState(read) || hasCode || (isBundledAsset(value) && argCodeOf(read)) ? [] : [value]
  }

  /** The code that fills a hole: a literal where one fits, or else a name. */
  function expression({ value: read, in: place, as }: ValueHole): string {
    const { path, keys, tail = '' } = read
    const hint = hintOf(read)
    const name = (code: () => string, unwrap = '') =>
      script.declare(path.join('.'), hint, code) + unwrap + tail
    if (place === 'script')
      return as && rootOf(read) === undefined ? '' : escapeCode(rootCode(read, hint, true), place)
    if (isState(read)) {
      const initial = () => (rootOf(read) === undefined ? '' : rootCode(read, hint))
      return name(() => `${script.use(plan.ref!)}(${initial()})`, place === 'setup' ? '.value' : '')
    }
    const constant = constantOf(read)
    const [value] = constant
    const isSimple = constant.length > 0 && isPrimitive(value)
    const code = isSimple ? primitiveCode(value) : rootCode(read, hint)
    if (!isSimple && /^[\w$.]+(\[\d+])?$/.test(code) && as !== 'name') return code + tail
    // Vue hoists a literal out of the render function, but would run `new …` or a RegExp on each render.
    const fits = isSimple
      ? value != null || as !== 'operand'
      : as === 'whole' && !keys && code.length <= INLINE_WIDTH && !/^\/|new /.test(code)
    if (as === 'name' || (!fits && plan.ref)) return name(() => code)
    const needsParentheses = isSimple ? as === 'operand' && /^[-\d]/.test(code) : as !== 'whole' || keys
    return escapeCode(needsParentheses ? `(${code})${isSimple ? '' : tail}` : code, place)
  }

  return { assigned, codeOf, constantOf, expression, rootOf }
}
