// Reading, writing and calling, on the objects of heap.ts.
import { builtInMethod, useOfArgument, type MethodFacts } from '../built-ins'
import { ANY_KEY, Cell, deep, Values, type Frame } from './heap'

export interface Call {
  frame: Frame
  args: Values[]
  receiver?: Values
  /** A spread hides which argument goes to which parameter. */
  isSpread?: boolean
}

type Timing = 'calls' | 'mayCall' | 'schedules'

export function read(frame: Frame, owner: Values, key: string): Values {
  const found = new Values()
  owner.each((cell) => {
    if (cell.isSealed) found.add(cell)
    if (key === ANY_KEY || cell.isSealed) found.add(cell.parts)
    else for (const it of [key, ANY_KEY]) found.add(cell.member(it))
    cell.getters.each((getter) => found.add(invoke(getter, { frame, args: [], receiver: owner })))
  })
  found.each((cell) => cell.kind === 'ref' && found.add(cell.parts))
  return found
}

export function write(frame: Frame, owner: Values, key: string, values: Values): void {
  owner.each((cell) => {
    frame.write(cell, key)
    cell.hold(key, values)
    cell.setters.each((setter) => invoke(setter, { frame, args: [values], receiver: owner }))
    // A reactive object passes the write on to a ref that it holds.
    const earlier = key === ANY_KEY ? cell.parts : cell.member(key)
    earlier.each((held) => held.kind === 'ref' && frame.write(held.hold('value', values), 'value'))
  })
}

/** Runs a function of the file, and gives what it returns. */
function invoke({ code }: Cell, { frame, args, receiver, isSpread }: Call, timing: Timing = 'calls'): Values {
  if (!code) return new Values()
  frame[timing].add(code.frame)
  const all = Values.of(...args)
  code.parameters.forEach((parameter, index) => parameter.add(isSpread ? all : (args[index] ?? new Values())))
  code.rest.hold(ANY_KEY, all)
  if (receiver) code.receiver.add(receiver)
  return code.result
}

/** Runs each function among `callbacks`, and gives what they return. A lone `given` may go to any parameter. */
export function callBack(frame: Frame, callbacks: Values, given: Values | Values[], timing: Timing): Values {
  const results = new Values()
  callbacks.each((cell) => {
    const call = Array.isArray(given)
      ? { frame, args: given }
      : { frame, args: [given], receiver: given, isSpread: true }
    results.add(
      cell.isOutside
        ? callOut({ ...call, receiver: Values.of(cell) }, timing === 'calls' ? 'mayCall' : timing)
        : invoke(cell, call, timing),
    )
  })
  return results
}

/** Other code may change whatever it is given, call any function in that, and return any part of it. */
export function callOut({ frame, args, receiver }: Call, timing: Timing = 'mayCall'): Values {
  frame.callsOut = true
  const made = new Cell('foreign')
  const given = deep(...args, ...(receiver ? [receiver] : []))
  given.each((cell) => {
    if (cell.kind === 'import') return
    if (timing === 'mayCall') frame.handed.add(cell)
    made.hold(ANY_KEY, cell)
    const call = { frame, args: [Values.of(made)], receiver: given, isSpread: true }
    for (const functions of [Values.of(cell), cell.getters, cell.setters])
      functions.each((it) => it.code && given.add(invoke(it, call, timing)))
  })
  return Values.of(made)
}

export function callValue(callee: Values, call: Call): Values {
  const result = new Values()
  const calledOut = once(() => result.add(callOut(call)))
  callee.each((cell) => {
    if (cell.code) return result.add(invoke(cell, call))
    if (cell.kind === 'foreign') {
      // A function from other code may change what that code was given earlier.
      call.frame.operated.add(cell)
      result.add(callOut({ ...call, receiver: Values.of(cell) }))
    } else if (cell.kind === 'import') calledOut()
    else if (cell.kind === 'opaque') {
      call.frame.write(cell, ANY_KEY)
      result.add(callBack(call.frame, cell.parts, Values.of(...call.args), 'calls'))
    }
  })
  return result
}

export function callMethod(owner: Values, key: string, call: Call): Values {
  const { frame, args } = call
  const result = new Values()
  const builtIn = builtInMethod(key)
  const withReceiver = { ...call, receiver: owner }
  const lists = new Values()
  const calledBuiltIn = once(() => result.add(callBuiltIn(lists, builtIn!, call)))
  const calledOut = once(() => result.add(callOut(withReceiver, builtIn?.waits ? 'schedules' : 'mayCall')))
  const members = new Values()
  result.add(callValue(members, withReceiver))

  owner.each((cell) => {
    if (cell.isOutside) {
      if (!builtIn || builtIn.changes) frame.operated.add(cell)
      return calledOut()
    }
    // What a list holds under `ANY_KEY` are its items, which are not its methods.
    if (cell.kind !== 'list' || !builtIn) members.add(read(frame, Values.of(cell), key))
    if (cell.kind === 'object' || cell.kind === 'ref') return
    if (cell.code && key in Function.prototype) {
      const given = deep(...args)
      result.add(callBack(frame, Values.of(cell), given, 'calls'))
      result.add(cell)
    } else if (builtIn) {
      lists.add(cell)
      calledBuiltIn()
    } else if (!cell.code) {
      write(frame, Values.of(cell), ANY_KEY, Values.of(...args))
      result.add(cell)
    }
  })
  // A primitive has no cell, and its method may still call back, as `replace` does.
  if (builtIn?.callsBack) calledBuiltIn()
  else if (builtIn) result.add(new Cell('list'))
  return result
}

/** A method of an array, a map, a set, a date or a promise. */
function callBuiltIn(owner: Values, facts: MethodFacts, { frame, args }: Call): Values {
  const items = read(frame, owner, ANY_KEY)
  const given = Values.of(...args)
  const made = new Cell('list')
  const result = Values.of(made)
  if (facts.changes) {
    write(frame, owner, ANY_KEY, facts.callsBack ? new Values() : given)
    result.add(owner)
  }
  if (facts.callsBack || facts.waits) {
    const first = Values.of((facts.accumulates && args[1]) || items)
    const offered = [first, items, owner, owner]
    const returned = callBack(frame, callbacksIn(args, 0), offered, facts.waits ? 'schedules' : 'calls')
    if (facts.accumulates) {
      first.add(returned)
      return first
    }
    if (facts.replacesItems || facts.waits) made.hold(ANY_KEY, withItems(frame, returned))
    if (facts.replacesItems) return result
  } else made.hold(ANY_KEY, withItems(frame, given))
  // The result may hold items, theirs as with `flat`, or pairs as with `entries`. Or it is an item, as with `find`.
  made.hold(ANY_KEY, items).hold(ANY_KEY, made)
  items.each((item) => item.kind === 'list' && made.hold(ANY_KEY, item.parts))
  if (!facts.givesList) result.add(made.parts)
  return result
}

/** Some values, and the items of those that are lists. */
function withItems(frame: Frame, values: Values): Values {
  const lists = new Values()
  values.each((cell) => cell.kind !== 'object' && lists.add(cell))
  return Values.of(values, read(frame, lists, ANY_KEY))
}

/** A function of the language, such as `Object.entries`, `Array.from` or `new Map`. */
export function callPureGlobal(owner: string, key: string, { frame, args }: Call): Values {
  const [first = new Values(), ...others] = args
  const made = new Cell('list')
  const result = Values.of(made)
  // These make their data anew, and share none with their arguments.
  if (owner === 'JSON' || owner === 'structuredClone') return Values.of(made.hold(ANY_KEY, made))
  const parts = read(frame, Values.of(...args), ANY_KEY)
  const { writes, returnsIt } = useOfArgument(owner, key)
  if (writes) {
    // `Object.assign(row, { total })` writes the keys of its sources. The other functions are given a key.
    const given = Values.of(...others)
    const values = Values.of(given, read(frame, given, ANY_KEY))
    if (key !== 'assign') write(frame, first, ANY_KEY, values)
    else
      given.each((cell) =>
        (cell.kind === 'object' ? [...cell.keys] : [ANY_KEY]).forEach((it) =>
          write(frame, first, it, read(frame, given, it)),
        ),
      )
  }
  const returned = callBack(frame, callbacksIn(args, owner === 'Array' ? 1 : -1), parts, 'calls')
  made.hold(ANY_KEY, Values.of(made, parts, read(frame, parts, ANY_KEY), returned))
  if (returnsIt) result.add(first)
  return result
}

/** The file's functions among the arguments. An import counts as a function only at the place of the callback. */
function callbacksIn(args: Values[], place: number): Values {
  const callbacks = new Values()
  args.forEach((values, at) => values.each((cell) => (cell.code ?? at === place) && callbacks.add(cell)))
  return callbacks
}

function once(run: () => void): () => void {
  let isDone = false
  return () => {
    if (!isDone) run()
    isDone = true
  }
}
