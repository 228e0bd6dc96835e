import type { Node } from '@babel/types'
import type { MagicString } from 'vue/compiler-sfc'

/** The name by which an edit's code calls `guardLoop`. */
export const GUARD = 'vueSfcGuard'

const PATIENCE_MILLISECONDS = 2000
/** Fewer steps that take so long are no loop. They may wait for `confirm()`, or for a debugger. */
const MIN_STEPS = 1000

let busy: { since: number; steps: number } | undefined

/**
 * Runs in each round of an edit's loops, and in each call of its functions. A half-typed `for (let i = 0; i < 9; )`, or a
 * `{{ count++ }}` that renders itself again, would otherwise freeze the tab and take the edit with it.
 */
export function guardLoop(): void {
  if (!busy) {
    busy = { since: Date.now(), steps: 0 }
    setTimeout(() => (busy = undefined))
  }
  if (++busy.steps < MIN_STEPS || Date.now() - busy.since < PATIENCE_MILLISECONDS) return
  // The last good edit is mounted next, before the timer can run.
  busy = undefined
  throw new RangeError('This code has repeated itself for two seconds, and was stopped.')
}

/** Makes a loop or a function call the guard: `() => a` becomes `() => (vueSfcGuard(), a)`. */
export function insertGuard(out: InstanceType<typeof MagicString>, node: Node): void {
  if (!/^(While|DoWhile|For)Statement$|Function(Expression|Declaration)$|Method$/.test(node.type)) return
  const { type, start, end } = (node as Node & { body: Node }).body
  const [open, close] = type.endsWith('Statement') ? [`{ ${GUARD}(); `, ' }'] : [`(${GUARD}(), `, ')']
  if (type === 'BlockStatement') out.appendLeft(start! + 1, `${GUARD}();`)
  else out.appendLeft(start!, open).prependLeft(end!, close)
}
