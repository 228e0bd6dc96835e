import type { Node, ObjectExpression } from '@babel/types'
import { refuse } from '../../contract/refusal'
import { withoutCasts } from '../sfc/parse-script'
import type { Scripts } from '../sfc/scripts'
import { membersOf } from '../sfc/setup-function'

/** A component that is written as an object with a `template`, as a story's render function returns one. */
export interface ComponentObject {
  node: ObjectExpression
  /** The value of `template`. */
  template: Node
  /** From the top-level statement that holds it, down to its parent. */
  ancestors: Node[]
}

/** The object's options by name. A spread of a top-level constant counts as its members. */
export function optionsIn(scripts: Scripts, object: ObjectExpression, seen: Node[] = []): Map<string, Node> {
  const entries = membersOf(object, 'component').flatMap(({ key, value }): [string, Node][] => {
    if (key !== undefined) return [[key, withoutCasts(value)]]
    const spread = constantBehind(scripts, value)
    if (spread.type !== 'ObjectExpression' || seen.includes(spread))
      refuse('Its component spreads in options from elsewhere. Write them beside its template.')
    return [...optionsIn(scripts, spread, [...seen, spread])]
  })
  return new Map(entries)
}

/** The value of the top-level constant that a name stands for. Any other node stands for itself. */
export function constantBehind({ declarations }: Scripts, given: Node): Node {
  const node = withoutCasts(given)
  const unit = node.type === 'Identifier' ? declarations.get(node.name) : undefined
  return withoutCasts(unit?.constantValue ?? (unit?.node.type === 'FunctionDeclaration' ? unit.node : node))
}
