import { toRaw } from 'vue'
import { isAssetAddress } from '../../contract/assets'
import { MAX_VALUE_CODE } from '../../contract/limits'
import {
  DEFAULT_STYLE,
  isPrimitive,
  listCode,
  objectCode,
  primitiveCode,
  propertyCode,
} from '../../contract/literal-code'
import { NoUsage, readUserValue, refuse } from '../../contract/refusal'
import { UnknownValue } from '../../contract/unknown-value'
import { READS_NEW_NAME, type Code, type ValueRead } from '../../contract/usage-plan'
import { isPlainData } from '../render/plain-data'
import { isOnlySpy } from '../storybook/spies'
import type { ArgState, Findings } from './arg-state'
import type { PrintInput } from './print-input'
import type { PrintedScript } from './printed-script'
import { objectsOfFile, objectsOfStory, sharedObjects, somePart } from './script-objects'

export const EMPTY_FUNCTION = '() => {}'

/** `arg` is given if it is another arg that is too large, and the value shares an object with that. */
class TooLarge extends Error {
  constructor(readonly arg?: string) {
    super()
  }
}

function hasLiteral(value: unknown): value is object {
  // Under a fake clock, as in `check`, the constructor of a date is not the global `Date`.
  const isKind = ({ prototype }: { prototype: unknown }) => prototype === Object.getPrototypeOf(value)
  if (Array.isArray(value) || [Map, Set, Date, RegExp].some(isKind)) return true
  // A literal would freeze a getter at its current value, so such an object needs the code that it was written with.
  const descriptors = () => Object.values(Object.getOwnPropertyDescriptors(value))
  return isPlainData(value) && readUserValue(descriptors).every((it) => 'value' in it)
}

/** The name to base a new declaration on: `rows` for `args.rows`, and `values` for all of `args`. */
export const hintOf = ({ path }: ValueRead) =>
  path[1] ? path.at(-1)! : path[0] === 'args' ? 'values' : path[0]!

/** Writes values as JavaScript: a literal, the script's name for the value, or the code that it was written with. */
export function createValueCode(
  input: PrintInput,
  script: PrintedScript,
  print: (code: Code) => string,
  { rootOf }: ArgState,
  { unprintable, tooLarge }: Findings,
) {
  const { plan } = input
  /** The objects that are being printed, to detect a cycle. */
  const printing = new Set()
  /** How many more characters the value that is being printed may take. */
  let budget = 0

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
    read.path[0] === 'args' && read.path[1] ? input.argCode?.(hintOf(read)) : undefined
  const isKept = (read: ValueRead) => !!plan.ref && !!argCodeOf(read)?.isKept

  /** Whether the value of a read is a primitive that has better code than a literal, such as `Tone.Info`. */
  function hasOwnCode(read: ValueRead, value: unknown): boolean {
    if (isKept(read)) return true
    if (typeof value === 'string' && value.length > MAX_VALUE_CODE && !read.keys && argCodeOf(read))
      return true
    if (isBundledAsset(value)) return !!(nameOfPrimitive(value, '') ?? argCodeOf(read))
    return !read.keys && !!nameOfPrimitive(value, hintOf(read))
  }

  /** Whether an empty function can stand for a read: it is only a spy, or a listener whose code we do not have. */
  function isEmptyFunction(read: ValueRead): boolean {
    const value = rootOf(read)
    if (read.keys || typeof value !== 'function') return false
    return isOnlySpy(value) || (!!read.isListener && !script.ownName(value) && !(plan.ref && argCodeOf(read)))
  }

  const emptyFunction = (value: unknown, hint: string, isInline: boolean) =>
    isInline ? `(${EMPTY_FUNCTION})` : script.declare(value, hint, () => '')

  /** The code that reads an object from a value of the script, where the story or another arg has it from there too. */
  function pathCode(value: unknown): string | undefined {
    const path =
      objectsOfStory(input).get(value) ?? (sharedObjects(input).has(value) && objectsOfFile(input).get(value))
    if (!path || !plan.ref) return
    script.keep(READS_NEW_NAME)
    return script.use(path[0]) + path[1]
  }

  /** The code for a value. With `isInline`, it adds no declaration to the script. */
  function codeOf(value: unknown, hint: string, isInline = !plan.ref): string {
    budget = MAX_VALUE_CODE
    try {
      return partCode(value, hint, isInline)
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error
      tooLarge.add(hint)
      refuse(
        `The value of “${error.arg ?? hint}” is too large to write out. Give it a name in the script, or reset it.`,
      )
    }
  }

  /** Takes a piece of code from the budget, with its indentation. That also bounds the depth of a value. */
  function spend(code: string): string {
    budget -= code.length + printing.size * plan.indent.length
    if (budget < 0) throw new TooLarge()
    return code
  }

  function partCode(given: unknown, hint: string, isInline: boolean): string {
    const value = toRaw(given)
    if (isPrimitive(value)) {
      const name = nameOfPrimitive(value, hint)
      if (!name && isBundledAsset(value)) printedAssets++
      return spend(name ?? primitiveCode(value))
    }
    const named = script.reference(value)
    if (named) return spend(named)
    if (value instanceof UnknownValue && value.code) return spend(value.code)
    if (isOnlySpy(value)) return spend(emptyFunction(value, hint, isInline))
    const member = script.reference(value, true) ?? pathCode(value)
    if (member) return spend(member)

    function literal() {
      if (value instanceof UnknownValue)
        refuse(`The value of “${hint}” cannot be read without running the file.`)
      if (printing.has(value) || !hasLiteral(value))
        refuse(
          `The value of “${hint}” cannot be written as code. Import it, or give it a name at the top of the file.`,
        )
      printing.add(value)
      try {
        const memberCode = (it: unknown, key?: string) =>
          partCode(it, key === undefined ? hint : spend(key), isInline)
        spend('{}')
        return objectCode(value, memberCode, { ...DEFAULT_STYLE, indent: plan.indent })
      } finally {
        printing.delete(value)
      }
    }
    // An object that stands in two places must stay one object. A literal is not the one that another arg's code makes.
    const holders = sharedObjects(input).get(value)
    const large = holders && [...holders].find((name) => tooLarge.has(name))
    if (large) throw new TooLarge(large)
    return holders && !isInline ? spend(script.declare(value, hint, literal)) : literal()
  }

  /** The code for the value at a read's path, or else a name for the code that the arg was written with. */
  function rootCode(read: ValueRead, isInline = !plan.ref): string {
    const [hint, value, argCode] = [hintOf(read), rootOf(read), argCodeOf(read)]
    if (isEmptyFunction(read) && !script.ownName(value)) return emptyFunction(value, hint, isInline)
    if (read.path.join() === 'args' && plan.ref && Object.keys(value as object).some(needsItsCode))
      return argsCode(value as object, isInline)
    if (!argCode || !(unprintable.has(hint) || isKept(read))) {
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

  function needsItsCode(name: string): boolean {
    const read = { path: ['args', name] }
    const isCode = (it: unknown) => typeof it === 'function' && !isOnlySpy(it) && !script.ownName(it)
    return !!argCodeOf(read) && (isKept(read) || somePart(rootOf(read), isCode))
  }

  /** All args as one object, where some stand there with the code that they were written with. */
  function argsCode(args: object, isInline: boolean): string {
    const members = Object.keys(args).map((name) => {
      const read = { path: ['args', name] }
      if (needsItsCode(name)) unprintable.add(name)
      return propertyCode(name, writtenCode(read) ?? rootCode(read, isInline)).replaceAll(
        '\n',
        `\n${plan.indent}`,
      )
    })
    return listCode('{}', members, { ...DEFAULT_STYLE, indent: plan.indent })
  }

  /** The code that an arg was written with, if `rootCode` would declare it. */
  function writtenCode(read: ValueRead): string | undefined {
    const argCode = argCodeOf(read)
    if (!argCode || !(unprintable.has(hintOf(read)) || isKept(read))) return
    script.keep(argCode.if)
    return print(argCode.code)
  }

  return { codeOf, rootCode, writtenCode, hasOwnCode, isKept, isEmptyFunction }
}
