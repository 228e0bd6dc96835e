import type { Function as FunctionNode, Node, ObjectExpression } from '@babel/types'
import { isGloballyAllowed } from '@vue/shared'
import { refuse } from '../../../contract/refusal'
import { withoutCasts } from '../../js/parse-script'
import { referencesIn } from '../../js/references'
import type { Scripts } from '../../js/scripts'
import { membersOrRefuse } from '../../js/setup-function'
import type { Scope } from '../../model/snippet'

/** Code whose value a story's render function may return. */
export interface Rendered {
  node: Node
  /** From the top-level statement that holds it, down to its parent. */
  ancestors: Node[]
  /** The function around it whose first parameter is the story's args, where that need not be guessed. */
  render?: FunctionNode
  /** The value of its `template`. One that `h()` or JSX draws has none. */
  template?: Node
}

/** A component that is written as an object with a `template`. */
export interface ComponentObject extends Rendered {
  node: ObjectExpression
  template: Node
}

export const hasTemplate = (rendered: Rendered): rendered is ComponentObject => !!rendered.template

/** The node that gets a value in the end, past any cast, condition or call such as `defineComponent` around it. */
export const holderIn = (ancestors: Node[]) =>
  ancestors.findLast(({ type }) => !/^(TS|Parenthesized|Call|Conditional|Logical)/.test(type))

export const isReturnedIn = (ancestors: Node[]): boolean =>
  /^(ReturnStatement|ArrowFunctionExpression)$/.test(holderIn(ancestors)?.type ?? '')

/** The object's options by name. A spread of a top-level constant counts as its members. */
export function optionsIn(scripts: Scripts, object: ObjectExpression, seen: Node[] = []): Map<string, Node> {
  const entries = membersOrRefuse(object, 'component').flatMap(({ key, value }): [string, Node][] => {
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

/** Vue moves the argument of a macro such as `defineProps` out of the setup, where it sees only imports and globals. */
export const readsOnlyImports = ({ imports }: Scripts, option: Node, scope: Scope): boolean =>
  referencesIn(option).every(
    ({ name }) => !scope.has(name) && (imports.has(name) || isGloballyAllowed(name) || name === 'Function'),
  )
