import { toRaw } from 'vue'
import { isAssetAddress } from '../../contract/asset-address'
import { isListener } from '../render/component-shape'
import { isOptionsObject } from '../render/components'
import { isPlainData } from '../render/plain-data'
import { escapeCode } from './escape'
import { NoUsage, refuse, type Job } from './job'
import { isPrimitive, objectCode, primitiveCode } from './literal'
import type { Code, Read, ValueHole } from '../../contract/usage-plan'
import type { Script } from './script'

/** An object whose code is longer gets a name. */
const INLINE_WIDTH = 48

const dig = (from: unknown, keys: string[] = []) => toRaw(keys.reduce((it, key) => Object(it)[key], from))

/** Storybook resets each spy before a story, after which only tinyspy's own state has the body that it was made with. */
function isEmptySpy(value: object): boolean {
  const spy = Object(value)
  const body = spy.getMockImplementation?.() ?? spy[Symbol.for('tinyspy:spy')]?.getOriginal()
  return 'mock' in value && (!body || /^[^{]*{\s*}$/.test(body))
}

/** A function that is only there to be called: a listener, an action, or a spy with no body. */
export const isHandler = (value: unknown, name: string) =>
  typeof value === 'function' && (isListener(name) || 'isAction' in value || isEmptySpy(value))

const hintOf = ({ path }: Read) => (path[1] ? path.at(-1)! : path[0] === 'args' ? 'values' : path[0]!)

export type Values = ReturnType<typeof createValues>

/** Writes values as JavaScript. `unprintable` gathers the args that turn out to need their original code. */
export function createValues(
  job: Job,
  script: Script,
  print: (code: Code) => string,
  unprintable: Set<string>,
) {
  const { plan, body, scope } = job
  const assigned = new Set(body.assigned)
  const [seen, shared, open] = [new Set(), new Set(), new Set()]
  const visit = (value: unknown): unknown =>
    isPlainData(value) &&
    (seen.has(value) ? shared.add(value) : seen.add(value) && Object.values(value).forEach(visit))
  visit(scope.args)

  /** An address that the file does not spell out is the bundler's, and holds in this Storybook alone. */
  const isBuilt = (value: unknown) =>
    typeof value === 'string' &&
    isAssetAddress(value) &&
    ![...'\'"`'].some((it) => job.text.includes(it + value))
  /** How many of those have been written as they are. */
  let builtCount = 0

  const nameOfPrimitive = (value: unknown, hint: string) =>
    isBuilt(value)
      ? (script.reference(value) ?? script.reference(value, true))
      : script.enumMember(value, hint)

  const originOf = (read: Read) => read.path[0] === 'args' && read.path[1] && job.origin?.(hintOf(read))

  /** With `isInline`, nothing is declared for it. */
  function codeOf(given: unknown, hint: string, isInline = !plan.ref, isNested = false): string {
    const value = toRaw(given)
    if (isPrimitive(value)) {
      const name = nameOfPrimitive(value, hint)
      if (!name && isBuilt(value)) builtCount++
      return name ?? primitiveCode(value)
    }
    const named = script.reference(value)
    if (named) return named
    // Inside data, a name such as `onFilter` need not be a listener's.
    if (isHandler(value, isNested ? '' : hint))
      return isInline ? '(() => {})' : script.declare(value, hint, () => '')
    const fail = () => refuse(`The value of “${hint}” cannot be written as code.`)
    function literal() {
      if (open.has(value)) fail()
      open.add(value)
      try {
        return objectCode(value, (it, key = hint) => codeOf(it, key, isInline, true), plan.indent) ?? fail()
      } finally {
        open.delete(value)
      }
    }
    // An object that stands in two places must stay one object.
    return (
      script.reference(value, true) ??
      (shared.has(value) && !isInline ? script.declare(value, hint, literal) : literal())
    )
  }

  function rootOf({ path, or }: Read): unknown {
    const value = dig(scope, path)
    if (value === undefined && path[0] === 'context') refuse(`It reads ${path.join('.')}, which is not set.`)
    return value === undefined ? or : value
  }

  function rootCode(read: Read, hint: string, isInline?: boolean): string {
    const origin = originOf(read)
    if (!origin || !unprintable.has(hint)) {
      try {
        const before = builtCount
        const code = codeOf(rootOf(read), hint, isInline)
        if (!origin || builtCount === before) return code
      } catch (error) {
        if (!origin || !(error instanceof NoUsage)) throw error
      }
    }
    unprintable.add(hint)
    script.keep(origin.if)
    return script.declare(origin, hint, () => print(origin.code))
  }

  /** Whether a value must be a ref to behave as the story's live args do. */
  function isState(read: Read): boolean {
    const value = rootOf(read)
    if (assigned.has(read.path.join('.'))) return true
    if (typeof value !== 'object' || !value || isOptionsObject(value) || read.path[0] !== 'args') return false
    // An item that is chosen from a list becomes a proxy, and so must those in the list.
    const mayBeChosen = () =>
      Array.isArray(value) &&
      value.some(isPlainData) &&
      [...assigned].some((path) => typeof (dig(scope, path.split('.')) ?? {}) === 'object')
    return body.mutates || mayBeChosen()
  }

  /** What a read gives, in a list. The list is empty where that can change, or is better written as the script has it. */
  function constantOf(read: Read): unknown[] {
    const value = dig(rootOf(read), read.keys)
    const hasCode = (!read.keys || isBuilt(value)) && nameOfPrimitive(value, hintOf(read))
    return isState(read) || hasCode || (isBuilt(value) && originOf(read)) ? [] : [value]
  }

  function expression({ value: read, in: place, as }: ValueHole): string {
    const { path, keys, tail = '' } = read
    const hint = hintOf(read)
    const name = (code: () => string) => script.declare(path.join('.'), hint, code) + tail
    if (place === 'script')
      return as && rootOf(read) === undefined ? '' : escapeCode(rootCode(read, hint, true), place)
    if (isState(read)) {
      const initial = () => (rootOf(read) === undefined ? '' : rootCode(read, hint))
      return name(() => `${script.use(plan.ref!)}(${initial()})`)
    }
    const constant = constantOf(read)
    const [value] = constant
    const isSimple = constant.length > 0 && isPrimitive(value)
    const code = isSimple ? primitiveCode(value) : rootCode(read, hint)
    if (!isSimple && /^[\w$.]+(\[\d+])?$/.test(code) && as !== 'name') return code + tail
    // Vue makes a literal once, but would call a constructor in each render.
    const fits = isSimple
      ? value != null || as !== 'operand'
      : as === 'whole' && !keys && code.length <= INLINE_WIDTH && !/^\/|new /.test(code)
    if (as === 'name' || (!fits && plan.ref)) return name(() => code)
    const needsParentheses = isSimple ? as === 'operand' && /^[-\d]/.test(code) : as !== 'whole' || keys
    return escapeCode(needsParentheses ? `(${code})${isSimple ? '' : tail}` : code, place)
  }

  return { assigned, codeOf, constantOf, expression, rootOf }
}
