import type { Node, ObjectExpression } from '@babel/types'
import { keyOf, withoutCasts } from './parse-script'

export type Property = ObjectExpression['properties'][number]

export const memberNamed = (object: ObjectExpression | undefined, name: string) =>
  object?.properties.find((it) => it.type !== 'SpreadElement' && keyOf(it) === name)

export const hasSpread = ({ properties }: ObjectExpression) =>
  properties.some(({ type }) => type === 'SpreadElement')

/** A method is its own value. */
export const propertyValue = (member?: Property): Node | undefined =>
  member?.type === 'ObjectProperty' ? withoutCasts(member.value) : member

/** The keys of an object literal, or the strings of a list as `props` takes one. Nothing if only a run tells them all. */
export function listedKeys(node?: Node): string[] | undefined {
  const keys =
    node?.type === 'ArrayExpression'
      ? node.elements.map((it) => (it?.type === 'StringLiteral' ? it.value : undefined))
      : node?.type === 'ObjectExpression'
        ? node.properties.map((it) => (it.type === 'SpreadElement' ? undefined : keyOf(it)))
        : [undefined]
  return keys.every((it) => it !== undefined) ? keys : undefined
}

/** The members of an object literal, unless one is a getter or has a computed key. A spread has no `key`. */
export function plainMembers({ properties }: ObjectExpression): { key?: string; value: Node }[] | undefined {
  const members = properties.map((it) => {
    if (it.type === 'SpreadElement') return { value: it.argument }
    const key = keyOf(it)
    const isPlain = key !== undefined && (it.type === 'ObjectProperty' || it.kind === 'method')
    return isPlain ? { key, value: it.type === 'ObjectProperty' ? it.value : it } : undefined
  })
  return members.every((it) => !!it) ? members : undefined
}
