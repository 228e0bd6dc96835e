import { toRaw } from 'vue'
import { isAssetAddress } from '../../contract/asset-address'
import { NoUsage, readUserValue, refuse } from '../../contract/refusal'
import { UnknownValue } from '../../contract/unknown-value'
import type { Code, ValueRead } from '../../contract/usage-plan'
import { isPlainData } from '../render/plain-data'
import { isEmptySpy } from '../storybook/spies'
import type { ArgState, Findings } from './arg-state'
import { isPrimitive, objectCode, primitiveCode } from './literal'
import type { PrintInput } from './print-input'
import type { PrintedScript } from './printed-script'

export const EMPTY_FUNCTION = '() => {}'

/** A function that only records its calls: an action, or a spy with no body. */
const isOnlySpy = (value: unknown) =>
  typeof value === 'function' && ('isAction' in value || isEmptySpy(value))

/** The name to base a new declaration on: `rows` for `args.rows`, and `values` for all of `args`. */
export const hintOf = ({ path }: ValueRead) =>
  path[1] ? path.at(-1)! : path[0] === 'args' ? 'values' : path[0]!

/** Writes values as JavaScript: a literal, the script's name for the value, or the code that it was written with. */
export function createValueCode(
  input: PrintInput,
  script: PrintedScript,
  print: (code: Code) => string,
  { rootOf }: ArgState,
  { unprintable }: Findings,
) {
  const { plan, roots } = input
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

  /** Whether the value of a read is a primitive that has better code than a literal, such as `Tone.Info`. */
  function hasOwnCode(read: ValueRead, value: unknown): boolean {
    if (isBundledAsset(value)) return !!(nameOfPrimitive(value, '') ?? argCodeOf(read))
    return !read.keys && !!nameOfPrimitive(value, hintOf(read))
  }

  /** Whether an empty function can stand for a read: it is only a spy, or a listener whose code we do not have. */
  function isEmptyFunction(read: ValueRead): boolean {
    const value = rootOf(read)
    if (read.keys || typeof value !== 'function') return false
    return isOnlySpy(value) || (!!read.isListener && !script.nameOf(value) && !(plan.ref && argCodeOf(read)))
  }

  const emptyFunction = (value: unknown, hint: string, isInline: boolean) =>
    isInline ? `(${EMPTY_FUNCTION})` : script.declare(value, hint, () => '')

  /** The code for a value. With `isInline`, it adds no declaration to the script. */
  function codeOf(given: unknown, hint: string, isInline = !plan.ref): string {
    const value = toRaw(given)
    if (isPrimitive(value)) {
      const name = nameOfPrimitive(value, hint)
      if (!name && isBundledAsset(value)) printedAssets++
      return name ?? primitiveCode(value)
    }
    const named = script.reference(value)
    if (named) return named
    if (value instanceof UnknownValue && value.code) return value.code
    if (isOnlySpy(value)) return emptyFunction(value, hint, isInline)
    const fail = () => refuse(`The value of “${hint}” cannot be written as code.`)
    function literal() {
      if (printing.has(value)) fail()
      printing.add(value)
      try {
        return objectCode(value, (it, key = hint) => codeOf(it, key, isInline), plan.indent) ?? fail()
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

  /** The code for the value at a read's path, or else a name for the code that the arg was written with. */
  function rootCode(read: ValueRead, isInline = !plan.ref): string {
    const [hint, value, argCode] = [hintOf(read), rootOf(read), argCodeOf(read)]
    if (isEmptyFunction(read) && !script.nameOf(value)) return emptyFunction(value, hint, isInline)
    if (!argCode || !unprintable.has(hint)) {
      try {
        const before = printedAssets
        const code = codeOf(value, hint, isInline)
        if (!argCode || printedAssets === before) return code
      } catch (error) {
        if (!argCode || !(error instanceof NoUsage)) throw error
      }
    }
    unprintable.add(hint)
    script.keep(argCode.if)
    return script.declare(argCode, hint, () => print(argCode.code))
  }

  /** The code that an arg was written with, if `rootCode` would declare it. */
  function writtenCode(read: ValueRead): string | undefined {
    const argCode = argCodeOf(read)
    if (!argCode || !unprintable.has(hintOf(read))) return
    script.keep(argCode.if)
    return print(argCode.code)
  }

  return { codeOf, rootCode, writtenCode, hasOwnCode, isEmptyFunction }
}
