import { createContext, Script, type Context } from 'node:vm'
import type { StaticCall } from './call'
import { combine, isPrimitive, MAX_LENGTH, UNKNOWN, type Primitive, type StaticValue } from './values'

/** Each of these takes and gives primitives, and its result is the same in every locale. */
const PLAIN_METHODS = new Set([
  ...['toUpperCase', 'toLowerCase', 'trim', 'trimStart', 'trimEnd', 'slice', 'substring', 'charAt', 'at'],
  ...['startsWith', 'endsWith', 'includes', 'indexOf', 'toString', 'padStart', 'padEnd'],
])

/** The result of a method of a string. */
export function callOnText(text: string, method: string, call: StaticCall): StaticValue {
  const pattern = call.regExpAt(0)
  const values = call.values
  const [first, second] = values
  const native = <Result>(...parameters: unknown[]): Result =>
    Reflect.apply(Reflect.get(String.prototype, method), text, parameters) as Result

  if (PLAIN_METHODS.has(method)) {
    const added = method.startsWith('pad') && isPrimitive(first) ? Math.max(0, Number(first) || 0) : 0
    return added <= MAX_LENGTH && call.evaluation.afford(added)
      ? combine(values, (it) => native(...it))
      : UNKNOWN
  }
  if (!pattern && !isPrimitive(first)) return UNKNOWN
  const search = <Result>(parameter: unknown) =>
    pattern
      ? withinTime<Result>(call, () => native(pattern, parameter))
      : (native(first, parameter) as Result)

  if (method === 'split') {
    const parts = isPrimitive(second) && search<Primitive[]>(second)
    return parts && call.evaluation.afford(parts.length) ? parts.map((it) => call.item(it)) : UNKNOWN
  }
  if (method !== 'replace' && (method !== 'replaceAll' || pattern?.global === false)) return UNKNOWN
  const callback = call.callbackAt(1)
  if (callback) {
    const matches: unknown[][] = []
    if (search((...match: unknown[]) => void matches.push(match)) === undefined) return UNKNOWN
    // The last parameter is an object, if the pattern has named groups.
    const parameter = (it: unknown) => call.item(typeof it === 'object' ? UNKNOWN : (it as Primitive))
    const texts = matches.map((match) => call.evaluation.of(callback(...match.map(parameter))))
    if (
      !texts.every(isPrimitive) ||
      !call.evaluation.afford(texts.reduce<number>((sum, it) => sum + `${it}`.length, 0))
    )
      return UNKNOWN
    let next = 0
    return limited(search(() => texts[next++]))
  }
  if (!isPrimitive(second)) return UNKNOWN
  // Each place in the text may be a match, and each `$` in the replacement may stand for the whole text.
  const replacement = String(second)
  const longest = (text.length + 1) * (replacement.length + (replacement.split('$').length - 1) * text.length)
  const result = longest <= 100 * MAX_LENGTH ? search<string>(second) : undefined
  return call.evaluation.afford(result?.length ?? 0) ? limited(result) : UNKNOWN
}

const limited = (text?: string) => (text === undefined || text.length > MAX_LENGTH ? UNKNOWN : text)

const MATCH_TIMEOUT = 2000
/** How many steps of a file's allowance one microsecond of matching costs. */
const STEPS_PER_MICROSECOND = 2
let stopwatch: { context: Context; script: Script } | undefined

/** A regular expression such as `/(a+)+$/` can take years. Only `vm` can end a match that has begun. */
function withinTime<Result>({ evaluation }: StaticCall, match: () => Result): Result | undefined {
  const { context, script } = (stopwatch ??= { context: createContext(), script: new Script('match()') })
  const before = process.cpuUsage()
  try {
    context.match = match
    const result = script.runInContext(context, { timeout: MATCH_TIMEOUT }) as Result
    return evaluation.afford(process.cpuUsage(before).user * STEPS_PER_MICROSECOND) ? result : undefined
  } catch (error) {
    if (Object(error).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
    evaluation.afford(Infinity)
    return undefined
  }
}
