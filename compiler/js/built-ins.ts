// What JavaScript's own functions do to their data.
import { isGloballyAllowed } from '@vue/shared'

/** Globals that only compute, beyond those that Vue lets a template use. */
const PURE_GLOBAL =
  /^(Promise|Reflect|Proxy|Weak(Map|Set|Ref)|\w+Error|\w+\d\w*Array|URL(SearchParams)?|structuredClone|[ab]to[ab])$/

export const isPureGlobal = (name: string) =>
  name !== 'console' && (isGloballyAllowed(name) || PURE_GLOBAL.test(name))

/** Globals that do nothing but call a function later, or cancel that. */
export const isTimer = (name: string) =>
  /^((set|clear)(Timeout|Interval)|(request|cancel)AnimationFrame|queueMicrotask)$/.test(name)

const splitNames = (names: string) => names.split(/\s+/)

const DATE_UNITS = splitNames('FullYear Month Date Hours Minutes Seconds Milliseconds')

/** For each fact, the methods of which it is true. */
const METHODS = {
  /** It changes the value that it is called on. */
  changes: [
    ...splitNames(
      'add clear copyWithin delete fill pop push reverse set setTime setYear shift sort splice unshift',
    ),
    ...DATE_UNITS.flatMap((unit) => [`set${unit}`, `setUTC${unit}`]),
  ],
  /** It calls a function that it is given before it returns. */
  callsBack:
    splitNames(`every filter find findIndex findLast findLastIndex flatMap forEach map reduce reduceRight some
    sort toSorted`),
  /** Its result holds what that function returned, and none of the items. */
  replacesItems: splitNames('flatMap map'),
  /** That function's first parameter is the method's second argument. */
  accumulates: splitNames('reduce reduceRight'),
  /** Its result is a list, and never one item. */
  givesList: splitNames('concat filter flat flatMap map slice toReversed toSorted toSpliced valueOf with'),
  /** It keeps the function for later. */
  waits: splitNames('catch finally then'),
}

export type MethodFacts = Record<keyof typeof METHODS, boolean>

const BUILT_IN_VALUES = [[], new Set(), new Map(), new Date(), '', 0, /./, Promise.prototype]

/** What a method of this name does on arrays, maps, sets, dates, strings and the like. `undefined` if none has it. */
export function builtInMethod(name: string): MethodFacts | undefined {
  if (name === 'constructor' || !BUILT_IN_VALUES.some((it) => typeof Object(it)[name] === 'function')) return
  const facts = Object.entries(METHODS).map(([fact, names]) => [fact, names.includes(name)])
  return Object.fromEntries(facts) as MethodFacts
}

const WRITES_ARGUMENT = splitNames('assign defineProperties defineProperty deleteProperty set setPrototypeOf')
const RETURNS_ARGUMENT = splitNames(
  'assign defineProperties defineProperty freeze preventExtensions seal setPrototypeOf',
)

/** Whether a function of the language writes to its first argument and returns it, as `Object.assign` does. */
export const useOfArgument = (owner: string, name: string) => ({
  writes: (owner === 'Object' || owner === 'Reflect') && WRITES_ARGUMENT.includes(name),
  // A proxy and an awaited promise stand for their argument.
  returnsIt: owner === 'Object' ? RETURNS_ARGUMENT.includes(name) : owner === 'Proxy' || owner === 'Promise',
})

/** Whether a method of this name calls a function at once, on a list or, as `Array.from` does, on `Array`. */
export const callsBackAtOnce = (name: string) => name === 'from' || METHODS.callsBack.includes(name)
