// What JavaScript's own functions do to their data. We keep no list of them: each is tried once on a sample.
import { isGloballyAllowed } from '@vue/shared'

type Method = (this: unknown, ...parameters: unknown[]) => unknown

/** Globals that only compute, beyond those that Vue lets a template use. */
const PURE_GLOBAL =
  /^(Promise|Reflect|Proxy|Weak(Map|Set|Ref)|\w+Error|\w+\d\w*Array|URL(SearchParams)?|structuredClone|[ab]to[ab])$/

export const isPureGlobal = (name: string) =>
  name !== 'console' && (isGloballyAllowed(name) || PURE_GLOBAL.test(name))

/** Globals that do nothing but call a function later, or cancel that. */
export const isTimer = (name: string) =>
  /^((set|clear)(Timeout|Interval)|(request|cancel)AnimationFrame|queueMicrotask)$/.test(name)

export interface MethodFacts {
  /** It changes the value that it is called on, as `push` and `setDate` do. */
  changes: boolean
  /** It calls a function that it is given before it returns, as `map` does. */
  callsBack: boolean
  /** Its result holds what that function returned, and none of the items. */
  replacesItems: boolean
  /** That function's first parameter is the method's second argument, as with `reduce`. */
  accumulates: boolean
  /** Its result is a list, and never one item. */
  givesList: boolean
  /** It keeps the function for later, as a promise's `then` does. */
  waits: boolean
}

const knownMethods = new Map<string, MethodFacts | undefined>()

/** What a method of this name does on arrays, maps, sets, dates, strings and the like. `undefined` if none has it. */
export function builtInMethod(name: string): MethodFacts | undefined {
  if (!knownMethods.has(name)) knownMethods.set(name, tryMethod(name))
  return knownMethods.get(name)
}

function tryMethod(name: string): MethodFacts | undefined {
  const facts = {
    changes: false,
    callsBack: false,
    replacesItems: false,
    accumulates: false,
    givesList: false,
    waits: false,
  }
  const replacement = {}
  function callback(first: unknown) {
    facts.callsBack = true
    facts.accumulates ||= first === 1
    return replacement
  }
  const samples = [
    // Any write to a frozen array throws, also one that would leave it as it was.
    Object.freeze([3, 2]),
    ...[[], [callback]].flatMap((items) => [new Set(items), new Map(items.map((it) => [it, 0]))]),
    ...[new Date(2002, 2, 2, 2, 2, 2, 2), 'text', 2, /text/],
  ].filter((sample) => methodOf(sample, name))
  if (samples.length === 0) return methodOf(Promise.prototype, name) && { ...facts, waits: true }

  for (const sample of samples) {
    const before = contentOf(sample)
    const result = attempt(() => methodOf(sample, name)!.call(sample, callback, 1))
    facts.changes ||= Array.isArray(sample) ? result instanceof Error : contentOf(sample) !== before
    facts.givesList ||= Array.isArray(sample) && Array.isArray(result)
    facts.replacesItems ||=
      Array.isArray(result) && result.length > 0 && result.every((it) => it === replacement)
  }
  // Given a function in place of a locale, a method that only formats throws too.
  if (attempt(() => methodOf([], name)?.call([3, 2], callback, 1)) instanceof Error) facts.changes = false
  return facts
}

/** Whether a function of the language writes to its first argument and returns it, as `Object.assign` does. */
export function useOfArgument(owner: string, name: string): { writes: boolean; returnsIt: boolean } {
  const functions = { Object, Reflect }[owner]
  // A proxy and an awaited promise stand for their argument.
  if (!functions) return { writes: false, returnsIt: owner === 'Proxy' || owner === 'Promise' }
  let writes = false
  const note = () => (writes = true)
  const sample = new Proxy(
    {},
    { set: note, defineProperty: note, deleteProperty: note, setPrototypeOf: note },
  )
  const result = attempt(() => methodOf(functions, name)?.(sample, { key: {} }, {}))
  return { writes, returnsIt: result === sample }
}

/** Whether a method of this name calls a function at once, on a list or, as `Array.from` does, on `Array`. */
export function callsBackAtOnce(name: string): boolean {
  let calls = builtInMethod(name)?.callsBack ?? false
  if (Object.hasOwn(Array, name)) attempt(() => methodOf(Array, name)?.call(Array, [1], () => (calls = true)))
  return calls
}

function methodOf(owner: unknown, name: string): Method | undefined {
  const method: unknown = Object(owner)[name]
  return typeof method === 'function' && name !== 'constructor' ? (method as Method) : undefined
}

const contentOf = (sample: unknown) =>
  String(sample instanceof Map || sample instanceof Set ? [...sample.entries()] : sample?.valueOf())

function attempt(run: () => unknown): unknown {
  try {
    const result = run()
    // `Array.fromAsync` reports a wrong sample through its promise.
    void Promise.resolve(result).catch(() => {})
    return result
  } catch (error) {
    return new Error('The sample was refused.', { cause: error })
  }
}
