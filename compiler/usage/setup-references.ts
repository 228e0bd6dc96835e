import type { Node } from '@babel/types'
import { withoutCasts } from '../sfc/parse-script'
import { referencesIn, type Reference } from '../sfc/references'
import type { FunctionParts } from '../sfc/setup-function'

/** The names that a setup function's statements and returned members use. */
export const referencesOf = ({ statements, members }: FunctionParts): Reference[] =>
  [...statements, ...members.map(({ value }) => value)].flatMap((it) => referencesIn(it))

/** The members that a chain reads from a name: none for `n`, and one for `args.n`. */
export function stepsFrom({ node, ancestors }: Reference): Node[] {
  const steps: Node[] = []
  for (const outer of ancestors.toReversed()) {
    const inner = steps.at(-1) ?? node
    if ('object' in outer && withoutCasts(outer.object) === inner) steps.push(outer)
    else if (withoutCasts(outer) !== inner) break
  }
  return steps
}
