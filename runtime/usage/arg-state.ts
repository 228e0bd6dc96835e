import { toRawType } from '@vue/shared'
import { isProxy, isRef, isVNode, toRaw } from 'vue'
import { isPrimitive } from '../../contract/literal-code'
import { readUserValue, refuse } from '../../contract/refusal'
import { UnknownValue } from '../../contract/unknown-value'
import type { ValueRead } from '../../contract/usage-plan'
import { isOptionsObject } from '../render/component-identity'
import { propsOf } from '../render/component-shape'
import { isPlainData } from '../render/plain-data'
import { isMarkedRaw } from '../storybook/vue-internals'
import type { PrintInput } from './print-input'
import { argsSharedWithStory } from './script-objects'

/** `[value]` for a value that is known, and `[]` for one that is not. */
export type Known = [unknown] | []

/** What printing finds out about the args, by path. It changes what was printed earlier, so the printer runs again. */
export const createFindings = (assigned: string[] = []) => ({
  assigned: new Set(assigned),
  /** Those that a component or a directive gets, or gets a part of. */
  handedOn: new Set<string>(),
  /** Those of which it gets an object, which it may change or compare. */
  exposed: new Set<string>(),
  /** The names of the args that need their original code. */
  unprintable: new Set<string>(),
  /** The names of the args that are too large to write out, or share an object with one that is. */
  tooLarge: new Set<string>(),
})
export type Findings = ReturnType<typeof createFindings>

export const pathOf = ({ path }: ValueRead) => path.join('.')

export const valueAt = (from: unknown, keys: string[] = []): unknown =>
  readUserValue(() =>
    toRaw(keys.reduce((it, key) => (it instanceof UnknownValue ? it : Object(it)[key]), from)),
  )

/** Whether the story's live args hold a proxy in place of this value. */
export const becomesProxy = (value: unknown): value is object =>
  /^(Object|Array|(Weak)?(Map|Set))$/.test(toRawType(value)) &&
  !(isOptionsObject(value) || isVNode(value) || isRef(value) || value instanceof UnknownValue) &&
  !isMarkedRaw(value as object)

export type ArgState = ReturnType<typeof createArgState>

/** Tells which values stay as they are while the story runs, and which must be state in Usage. */
export function createArgState(input: PrintInput, findings: Findings) {
  const { plan, body, roots, bindings } = input
  const { assigned, handedOn, exposed } = findings
  const scriptProxies = new Set(Object.values(bindings).filter(isProxy).map(toRaw))
  /** The script's own state changes by itself, and needs no ref around it. */
  const isScriptState = (value: unknown) => isRef(value) || scriptProxies.has(value)

  function rootOf({ path, or }: ValueRead): unknown {
    const value = valueAt(roots, path)
    if (value === undefined && path[0] === 'context') refuse(`It reads ${path.join('.')}, which is not set.`)
    return value === undefined ? or : value
  }

  /** On the server, only its prop tells that what a call makes is an object. */
  function isUnknownObject({ path, keys }: ValueRead, value: unknown): boolean {
    if (!(value instanceof UnknownValue) || keys || !input.component) return false
    const { types = [] } = propsOf(input.component).get(path[1] ?? '') ?? {}
    const takesObject = types.length > 0 && types.every((it) => it === Array || it === Object)
    return takesObject && !!input.argCode?.(path[1]!)?.isKept
  }

  /** Call this for each read that is printed. */
  function noteUse(read: ValueRead): void {
    if (!read.handsOn) return
    handedOn.add(pathOf(read))
    const value = valueAt(rootOf(read), read.keys)
    const holdsProxy = (it: object) => readUserValue(() => contentsOf(it)).some(becomesProxy)
    if (
      plan.ref &&
      (isUnknownObject(read, value) ||
        (becomesProxy(value) && (read.handsOn === 'value' || holdsProxy(value))))
    )
      exposed.add(pathOf(read))
  }

  /** Whether a value must be reactive to behave as the story's live args do. */
  function isState(read: ValueRead): boolean {
    if (assigned.has(pathOf(read))) return true
    const value = rootOf(read)
    if (value instanceof UnknownValue) return exposed.has(pathOf(read))
    if (!/^(args|attrs)$/.test(read.path[0]!) || !becomesProxy(value) || isScriptState(value)) return false
    // An item that is assigned to a ref becomes a proxy. It only equals an item of the list if that is a ref too.
    const mayBeChosen = () =>
      Array.isArray(value) &&
      value.some(isPlainData) &&
      [...assigned].some((path) => typeof (valueAt(roots, path.split('.')) ?? {}) === 'object')
    // The same goes for an item that the script has put into a ref.
    const isInScript = () => !!plan.ref && argsSharedWithStory(input).has(value)
    return !!(body.mutates || plan.propsObject || exposed.has(pathOf(read))) || mayBeChosen() || isInScript()
  }

  /** What a read always gives. An object stays the same object, though its inside may change. */
  function known(read: ValueRead): Known {
    const { keys = [] } = read
    if (assigned.has(pathOf(read)) || (keys.length > 0 && isState(read))) return []
    const steps = [[], ...keys.map((_, at) => keys.slice(0, at + 1))].map((it) => valueAt(rootOf(read), it))
    const isOpen = (it: unknown) => !isPrimitive(it) && (it instanceof UnknownValue || isScriptState(it))
    return steps.some(isOpen) ? [] : [steps.at(-1)]
  }

  return { rootOf, noteUse, isState, known }
}

const contentsOf = (value: object): unknown[] =>
  value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value)
