import { reactiveNodeOf } from '../../../contract/usage-plan'
import { withoutCasts } from '../../js/parse-script'
import type { Unit } from '../../js/scripts'
import type { Planner } from '../planner'
import type { CodeEdit } from '../spans'

/**
 * Lets the runtime make a constant reactive where it stands, if it is the value of an arg that must be.
 * `const rows = [1]` then prints as `const rows = reactive([1])`. `reactive` is the local name of Vue's function.
 */
export function reactiveConstantEdits({ graph }: Planner, reactive: string, unit?: Unit): CodeEdit[] {
  const value = unit?.constantValue
  if (!value || !/^(Array|Object)Expression$/.test(withoutCasts(value).type)) return []
  const node = graph.named(reactiveNodeOf(unit.names[0]!))
  graph.linkToNames(node, [reactive])
  const insert = (at: number, text: string) => ({ start: at, end: at, code: [{ if: node, code: [text] }] })
  return [insert(value.start!, `${reactive}(`), insert(value.end!, ')')]
}
