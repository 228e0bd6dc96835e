import { memberKey, withoutCasts } from './parse-script'
import type { NodeInCode } from './references'

/** The steps of a member chain, each with its parent node: `args.user.name` gives `args`, `.user`, `.name`. */
export function chainOf({ node, ancestors }: NodeInCode) {
  const links = [{ node, key: '' as string | undefined, depth: ancestors.length - 1 }]
  for (let inner = node, depth = ancestors.length - 1; depth >= 0; inner = ancestors[depth--]!) {
    const outer = ancestors[depth]!
    if (outer.type.endsWith('MemberExpression') && Object(outer).object === inner) {
      links.push({ node: outer, key: memberKey(outer), depth: depth - 1 })
    } else if (withoutCasts(outer) === withoutCasts(inner))
      Object.assign(links.at(-1)!, { node: outer, depth: depth - 1 })
    else break
  }
  return links.map(({ node, key, depth }) => ({ node, key, parent: ancestors[depth] }))
}

/** Whether code assigns to a reference, or to something inside it. */
export function isAssigned(reference: NodeInCode): boolean {
  const { node, parent } = chainOf(reference).at(-1)!
  if (parent && 'left' in parent) return parent.left === node && /^(Assignment|ForIn|ForOf)/.test(parent.type)
  if (parent?.type === 'UnaryExpression') return parent.operator === 'delete'
  if (parent?.type === 'ObjectProperty') {
    const holder = reference.ancestors[reference.ancestors.indexOf(parent) - 1]
    return parent.value === node && holder?.type === 'ObjectPattern'
  }
  return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent?.type ?? '')
}

/** Whether code gives a name itself a new value, as `open = true` does and `form.open = true` does not. */
export const isReplaced = (reference: NodeInCode): boolean =>
  chainOf(reference).length === 1 && isAssigned(reference)
