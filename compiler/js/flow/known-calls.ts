// The calls whose meaning is documented: Vue's API, Storybook's spies, our macros and the language's own functions.
import { isPureGlobal, isTimer } from '../built-ins'
import { macroNamed } from '../macros'
import type { Scripts } from '../scripts'
import { makesSpy } from '../spies'
import { vueFunction } from '../vue-api'
import { ANY_KEY, Cell, deep, Values } from './heap'
import { callBack, callPureGlobal, type Call } from './operations'

/** The export of Vue's that `name(…)` or, for `import * as name`, `name.member(…)` calls. */
function vueExport(scripts: Scripts, name: string, member?: string): string | undefined {
  const exported = scripts.exportOf(name, 'vue')
  return exported === '*' ? member : member === undefined ? exported : undefined
}

/** The result of `name(…)` or `name.member(…)`, or `undefined` if we do not know what that does. */
export function callKnown(
  scripts: Scripts,
  name: string,
  member: string | undefined,
  call: Call,
): Values | undefined {
  const given = Values.of(...call.args)
  if (member === undefined && macroNamed(scripts, name)) return given
  if (member === undefined && makesSpy(scripts, name))
    return Values.of(new Cell('opaque').hold(ANY_KEY, given))
  if (!scripts.binds(name)) {
    if (isPureGlobal(name)) return callPureGlobal(name, member ?? '', call)
    if (isTimer(name)) return schedule(call, 0)
    // Nothing on the page can tell what was logged.
    if (name === 'console') return new Values()
  }
  return callVue(vueExport(scripts, name, member), call, given)
}

/** Whether a name leads to other code without being an import of it: a global, an auto-import or `inject`. */
export function readsOutside(scripts: Scripts, name: string): boolean {
  const api = scripts.exportOf(name, 'vue')
  if (api === undefined || macroNamed(scripts, name)) return false
  if (scripts.binds(name)) return api === '*' || vueFunction(api).effect === 'receives'
  return (
    (vueFunction(api).effect ?? 'receives') === 'receives' &&
    !isPureGlobal(name) &&
    !isTimer(name) &&
    name !== 'console'
  )
}

function callVue(api: string | undefined, call: Call, given: Values): Values | undefined {
  switch (vueFunction(api).effect) {
    case 'holds':
      // The markup may put anything into a ref, such as an element.
      return Values.of(new Cell('ref').hold('value', Values.of(given, new Cell('opaque'))))
    case 'computes': {
      const ref = new Cell('ref')
      given.each((it) => {
        ref.getters.add(it.code || it.isOutside ? it : it.member('get'))
        ref.setters.add(it.member('set'))
      })
      return Values.of(ref)
    }
    case 'returns':
      return given
    case 'views':
      return viewOf(given)
    case 'schedules':
      return schedule(call, api === 'watch' ? 1 : 0)
    case 'provides':
      call.frame.provides = true
      return new Values()
    case 'declares':
      return new Values()
    case 'receives':
      return Values.of(new Cell('foreign').hold(ANY_KEY, given))
  }
}

/** A value through which any part of the arguments may be read and written, as with `toRef(form, 'name')`. */
function viewOf(given: Values): Values {
  const parts = deep(given)
  const view = new Cell('ref')
  view.hold(ANY_KEY, Values.of(view, parts))
  view.getters.add(given)
  view.viewed = parts
  return Values.of(view, given)
}

/** A watcher, a hook or a timer, which calls its functions later with parts of its other arguments. */
function schedule({ frame, args }: Call, callbackAt: number): Values {
  const given = deep(...args)
  // Only the arguments themselves are called, and the getters in a list of sources.
  const callbacks = new Values()
  args.forEach((values, at) =>
    values.each((cell) => {
      if (cell.code || (cell.isOutside && at === callbackAt)) callbacks.add(cell)
      if (cell.kind === 'list') cell.parts.each((part) => part.code && callbacks.add(part))
    }),
  )
  given.each((cell) => callbacks.add(cell.getters))
  given.add(callBack(frame, callbacks, given, 'schedules'))
  return Values.of(new Cell('opaque'))
}
