// Reading, writing and calling, on the objects of heap.ts. A place in the code must make a fixed number of cells, however
// many objects reach it: a cell made for each of them could flow back to that place, and make another without end.
import { once } from 'lodash'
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
  code.parameters.forEach((parameter, index) => {
    for (const given of isSpread ? args : args.slice(index, index + 1)) parameter.add(given)
  })
  for (const given of args) code.rest.hold(ANY_KEY, given)
  if (receiver) code.receiver.add(receiver)
  return code.result
}

/** Runs each function among `callbacks`, and gives what they return. A lone `given` may go to any parameter. */
export function callBack(frame: Frame, callbacks: Values, given: Values | Values[], timing: Timing): Values {
  const results = new Values()
  const call = Array.isArray(given)
    ? { frame, args: given }
    : { frame, args: [given], receiver: given, isSpread: true }
  const outside = gather((receiver) =>
    results.add(callOut({ ...call, receiver }, timing === 'calls' ? 'mayCall' : timing)),
  )
  callbacks.each((cell) => (cell.isOutside ? outside(cell) : results.add(invoke(cell, call, timing))))
  return results
}

/** Other code may change whatever it is given, call any function in that, and return any part of it. */
function callOut({ frame, args, receiver }: Call, timing: Timing = 'mayCall'): Values {
  frame.callsOut = true
  const made = new Cell('foreign')
  const given = deep(...args, ...(receiver ? [receiver] : []))
  const result = Values.of(made)
  const call = { frame, args: [result], receiver: given, isSpread: true }
  const accessors = new Values()
  const run = (cell: Cell) => cell.code && given.add(invoke(cell, call, timing))
  accessors.each(run)
  given.each((cell) => {
    if (cell.kind === 'import') return
    if (timing === 'mayCall') frame.handed.add(cell)
    made.hold(ANY_KEY, cell)
    run(cell)
    accessors.add(cell.getters)
    accessors.add(cell.setters)
  })
  return result
}

export function callValue(callee: Values, call: Call): Values {
  const result = new Values()
  const calledOut = once(() => result.add(callOut(call)))
  // A function from other code may change what that code was given earlier.
  const foreign = gather((receiver) => result.add(callOut({ ...call, receiver })))
  const wrapped = gather((parts) => result.add(callBack(call.frame, parts, Values.of(...call.args), 'calls')))
  callee.each((cell) => {
    if (cell.code) return result.add(invoke(cell, call))
    if (cell.kind === 'foreign') {
      call.frame.operated.add(cell)
      foreign(cell)
    } else if (cell.kind === 'import') calledOut()
    else if (cell.kind === 'opaque') {
      call.frame.write(cell, ANY_KEY)
      wrapped(cell.parts)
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
  const calledBuiltIn = once(() => result.add(callBuiltInMethod(lists, builtIn!, call)))
  const calledOut = once(() => result.add(callOut(withReceiver, builtIn?.waits ? 'schedules' : 'mayCall')))
  const withMember = gather((cells) => result.add(callValue(read(frame, cells, key), withReceiver)))
  const applied = gather((cells) => result.add(callBack(frame, cells, deep(...args), 'calls')))
  const changed = gather((cells) => write(frame, cells, ANY_KEY, Values.of(...args)))

  owner.each((cell) => {
    if (cell.isOutside) {
      if (!builtIn || builtIn.changes) frame.operated.add(cell)
      return calledOut()
    }
    // What a list holds under `ANY_KEY` are its items, which are not its methods.
    if (cell.kind !== 'list' || !builtIn) withMember(cell)
    if (cell.kind === 'object' || cell.kind === 'ref') return
    if (cell.code && key in Function.prototype) {
      applied(cell)
      result.add(cell)
    } else if (builtIn) {
      lists.add(cell)
      calledBuiltIn()
    } else if (!cell.code) {
      changed(cell)
      result.add(cell)
    }
  })
  // A primitive has no cell, and its method may still call back, as `replace` does.
  if (builtIn?.callsBack) calledBuiltIn()
  else if (builtIn) result.add(new Cell('list'))
  return result
}

/** A method of an array, a map, a set, a date or a promise. */
function callBuiltInMethod(owner: Values, facts: MethodFacts, { frame, args }: Call): Values {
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

/** Collects objects into one set, which `start` gets when the first of them arrives. */
function gather(start: (all: Values) => void): (source: Cell | Values) => void {
  let all: Values | undefined
  return (source) => {
    if (!all) start((all = new Values()))
    all.add(source)
  }
}
