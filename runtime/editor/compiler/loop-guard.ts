import type { Node } from '@babel/types'
import type { MagicString } from 'vue/compiler-sfc'

/** The name by which an edit's code calls its guard. */
export const GUARD = 'vueSfcGuard'

const PATIENCE_MILLISECONDS = 2000
/** One step counts for no more than this. It may have waited for `confirm()`, or for a debugger. */
const LONGEST_STEP_MILLISECONDS = 20

/**
 * Makes the function that runs in each round of an edit's loops, and in each call of its functions. A half-typed
 * `for (let i = 0; i < 9; )`, or a `{{ count++ }}` that renders itself again, would otherwise freeze the tab.
 *
 * Once it has thrown, it throws at every call until the browser has had its turn. So no `catch` keeps a loop going.
 */
export function createGuard(onStop: () => void): () => void {
  let busy: { milliseconds: number; lastStep: number; error?: Error } | undefined
  return () => {
    const now = Date.now()
    if (!busy) {
      busy = { milliseconds: 0, lastStep: now }
      setTimeout(() => (busy = undefined))
    }
    busy.milliseconds += Math.min(now - busy.lastStep, LONGEST_STEP_MILLISECONDS)
    busy.lastStep = now
    if (busy.milliseconds < PATIENCE_MILLISECONDS) return
    onStop()
    throw (busy.error ??= new RangeError('This code has repeated itself for two seconds, and was stopped.'))
  }
}

const GUARDED =
  /^(While|DoWhile|For|ForIn|ForOf)Statement$|^CatchClause$|Function(Expression|Declaration)$|Method$/

/** Makes a loop, a `catch` or a function call the guard: `() => a` becomes `() => (vueSfcGuard(), a)`. */
export function insertGuard(out: InstanceType<typeof MagicString>, node: Node): void {
  if (!GUARDED.test(node.type)) return
  const { type, start, end } = (node as Node & { body: Node }).body
  const [open, close] =
    type.endsWith('Statement') || type === 'VariableDeclaration'
      ? [`{ ${GUARD}(); `, ' }']
      : [`(${GUARD}(), `, ')']
  if (type === 'BlockStatement') out.appendLeft(start! + 1, `${GUARD}();`)
  else out.appendLeft(start!, open).prependLeft(end!, close)
}
