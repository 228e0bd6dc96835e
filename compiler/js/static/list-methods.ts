import type { StaticCall } from './call'
import { combine, isPrimitive, MAX_LENGTH, UNKNOWN, type LazyValue, type StaticValue } from './values'

type ListMethod = (list: LazyValue[], call: StaticCall) => StaticValue

const valuesOf = (list: LazyValue[], { evaluation }: StaticCall) => list.map((it) => evaluation.of(it))

export function mapped(list: LazyValue[], call: StaticCall, callbackIndex = 0): LazyValue[] | typeof UNKNOWN {
  const callback = call.callbackAt(callbackIndex)
  // `Array.from` has its callback second, and does not hand it the list.
  const whole = callbackIndex === 0 ? [call.item(list)] : []
  return callback ? list.map((item, index) => callback(item, call.item(index), ...whole)) : UNKNOWN
}

function filtered(list: LazyValue[], call: StaticCall): LazyValue[] | typeof UNKNOWN {
  const tests = mapped(list, call)
  const kept = tests === UNKNOWN ? [UNKNOWN] : valuesOf(tests, call)
  return kept.includes(UNKNOWN) ? UNKNOWN : list.filter((_, index) => kept[index])
}

/** Puts the items of each list among the values in its place. */
function flattened(values: StaticValue[], call: StaticCall): StaticValue {
  const length = values.reduce<number>((sum, it) => sum + (Array.isArray(it) ? it.length : 1), 0)
  if (values.includes(UNKNOWN) || length > MAX_LENGTH || !call.evaluation.afford(length)) return UNKNOWN
  return values.flatMap((it) => (Array.isArray(it) ? it : [call.item(it)]))
}

function sorted(list: LazyValue[], call: StaticCall): StaticValue {
  const values = valuesOf(list, call)
  const isPlain = values.every(isPrimitive) && call.node.arguments.length === 0
  return isPlain && call.evaluation.afford(textLength(values))
    ? values.sort().map((it) => call.item(it))
    : UNKNOWN
}

const textLength = (values: StaticValue[]) => values.reduce<number>((sum, it) => sum + String(it).length, 0)

/** The methods that leave their list as it is. */
export const LIST_METHODS = new Map<string, ListMethod>(
  Object.entries<ListMethod>({
    map: mapped,
    filter: filtered,
    toSorted: sorted,
    toReversed: (list) => list.toReversed(),
    concat: (list, call) => flattened([list, ...call.values], call),
    flatMap(list, call) {
      const results = mapped(list, call)
      return results === UNKNOWN ? results : flattened(valuesOf(results, call), call)
    },
    find: (list, call) => call.evaluation.member(filtered(list, call), 0),
    slice: (list, { values }) => (values.every(isPrimitive) ? list.slice(...(values as number[])) : UNKNOWN),
    at(list, { values: [index], evaluation }) {
      if (!isPrimitive(index)) return UNKNOWN
      const item = list.at(index as number)
      return item && evaluation.of(item)
    },
    includes(list, call) {
      const [items, [sought, from]] = [valuesOf(list, call), call.values]
      return combine([sought, from, ...items], () => items.includes(sought, from as number))
    },
    join(list, call) {
      const [items, [separator]] = [valuesOf(list, call), call.values]
      if (!isPrimitive(separator) || !items.every(isPrimitive)) return UNKNOWN
      const length = textLength(items) + items.length * String(separator).length
      return call.evaluation.afford(length) ? combine([], () => items.join(separator as string)) : UNKNOWN
    },
  }),
)

/** The methods that change their list. On a list that nothing else can hold, each gives what its counterpart gives. */
export const COPYING_COUNTERPARTS = new Map([
  ['sort', 'toSorted'],
  ['reverse', 'toReversed'],
])
