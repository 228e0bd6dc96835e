import type { CallExpression, Node, OptionalCallExpression } from '@babel/types'
import { isMember, memberKey, withoutCasts } from '../parse-script'
import { CONVERSIONS, type StaticCall } from './call'
import { COPYING_COUNTERPARTS, LIST_METHODS, mapped } from './list-methods'
import { callOnText } from './text-methods'
import {
  combine,
  isPrimitive,
  MAX_LENGTH,
  StaticObject,
  UNKNOWN,
  type LazyValue,
  type StaticValue,
} from './values'

/** What `Object.entries` sees in a value. */
export function staticEntriesOf(value: StaticValue): [string, LazyValue][] | undefined {
  if (Array.isArray(value)) return value.map((item, index) => [String(index), item])
  return value instanceof StaticObject ? value.entries() : undefined
}

function fromEntries(call: StaticCall, pick: (key: string, value: LazyValue) => LazyValue): StaticValue {
  const entries = staticEntriesOf(call.values[0])
  return entries && call.evaluation.afford(entries.length) ? entries.map((it) => pick(...it)) : UNKNOWN
}

const GLOBAL_METHODS = new Map<string, (call: StaticCall) => StaticValue>(
  Object.entries<(call: StaticCall) => StaticValue>({
    'Object.freeze': ({ values }) => values[0],
    'Object.keys': (call) => fromEntries(call, (key) => call.item(key)),
    'Object.values': (call) => fromEntries(call, (_, value) => value),
    'Object.entries': (call) => fromEntries(call, (key, value) => call.item([call.item(key), value])),
    'Number.isNaN': ({ values }) => combine(values, ([value]) => Number.isNaN(value)),
    'Array.from'(call) {
      const [source] = call.values
      const list = Array.isArray(source) ? source : blanksFor(source, call)
      if (!list || !call.evaluation.afford(list.length)) return UNKNOWN
      return call.node.arguments.length > 1 ? mapped(list, call, 1) : list
    },
  }),
)

/** The items of `{ length: 3 }`. */
function blanksFor(source: StaticValue, call: StaticCall): LazyValue[] | undefined {
  const isOnlyLength = source instanceof StaticObject && source.members.size === 1 && source.entries()
  const length = isOnlyLength && call.evaluation.member(source, 'length')
  if (typeof length !== 'number' || length > MAX_LENGTH || !call.evaluation.afford(Math.max(length, 0) || 0))
    return
  return Array.from({ length }, () => call.item(undefined))
}

/** Whether an expression that gives a list makes a new one, which no name holds. */
function isNewList(expression: Node): boolean {
  const node = withoutCasts(expression)
  if (node.type === 'ArrayExpression') return true
  const method = node.type === 'CallExpression' && memberKey(node.callee)
  // Of the calls that we evaluate, only these give back a value that was there before.
  return !!method && !['at', 'find', 'freeze'].includes(method)
}

/** The result of a call, if it is one of JavaScript's own functions that we know. `read` evaluates a part of the call. */
export function callBuiltIn(
  { callee }: CallExpression | OptionalCallExpression,
  call: StaticCall,
  read: (node: Node) => StaticValue,
): StaticValue {
  if (call.node.arguments.some(({ type }) => type === 'SpreadElement')) return UNKNOWN
  if (!isMember(callee)) {
    const convert = CONVERSIONS.get(call.globalIn(callee) ?? '')
    return convert && call.node.arguments.length > 0 ? convert(call.values[0]) : UNKNOWN
  }
  const method =
    !callee.computed && callee.property.type === 'Identifier' ? callee.property.name : read(callee.property)
  if (typeof method !== 'string') return UNKNOWN
  const globalMethod = GLOBAL_METHODS.get(`${call.globalIn(callee.object)}.${method}`)
  if (globalMethod) return globalMethod(call)

  const owner = read(callee.object)
  if (owner == null) return callee.type === 'OptionalMemberExpression' ? undefined : UNKNOWN
  if (typeof owner !== 'string' && !Array.isArray(owner)) {
    return isPrimitive(owner) && method === 'toString' && call.node.arguments.length === 0
      ? String(owner)
      : UNKNOWN
  }
  if (!call.evaluation.afford(owner.length)) return UNKNOWN
  if (typeof owner === 'string') return callOnText(owner, method, call)
  const listMethod = LIST_METHODS.get(
    (isNewList(callee.object) && COPYING_COUNTERPARTS.get(method)) || method,
  )
  return listMethod ? listMethod(owner, call) : UNKNOWN
}
