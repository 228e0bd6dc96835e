// Reads a call of Vue's `h()`, and an element of JSX, in one form.
import type { CallExpression, JSXElement, Node } from '@babel/types'
import { isHTMLTag, isSVGTag } from '@vue/shared'
import { plainMembers } from './object-literals'
import { isFunction, memberKey, withoutCasts } from './parse-script'
import type { Scripts } from './scripts'
import { someNode } from './search'

/** A spread has no `key`, and a bare attribute of JSX has no `value`. */
export interface VnodeProp {
  key?: string
  value?: Node
}

export interface VnodeCode {
  /** The name of an HTML element, or the code of a component. A fragment has neither. */
  type?: string | Node
  props: VnodeProp[]
  children: Node[]
  isJsx: boolean
}

export const isJsx = ({ type }: Node) => type === 'JSXElement' || type === 'JSXFragment'

export const makesVnode = (scripts: Scripts, node: Node): boolean =>
  isJsx(node) || scripts.callsVue(node, 'h')

/** Whether some code has `h()` or JSX anywhere. */
export const draws = (scripts: Scripts, node: Node): boolean =>
  someNode(node, (it) => makesVnode(scripts, it))

const isElementName = (name: string) => isHTMLTag(name) || isSVGTag(name)

/** The parts of a vnode's code. Gives nothing where only a run tells what they are, as for a computed key. */
export function readVnode(scripts: Scripts, node: Node): VnodeCode | undefined {
  if (node.type === 'JSXFragment') return { props: [], children: node.children, isJsx: true }
  const vnode = node.type === 'JSXElement' ? readJsx(node) : readCall(scripts, node as CallExpression)
  const name = typeof vnode?.type === 'object' && vnode.type.type === 'Identifier' ? vnode.type.name : ''
  return vnode && scripts.exportOf(name, 'vue') === 'Fragment' ? { ...vnode, type: undefined } : vnode
}

function readJsx({ openingElement: { name, attributes }, children }: JSXElement): VnodeCode | undefined {
  if (name.type === 'JSXNamespacedName') return
  const props = attributes.map((it): VnodeProp => {
    if (it.type === 'JSXSpreadAttribute') return { value: it.argument }
    const key =
      it.name.type === 'JSXIdentifier' ? it.name.name : `${it.name.namespace.name}:${it.name.name.name}`
    return {
      key,
      value: it.value?.type === 'JSXExpressionContainer' ? it.value.expression : (it.value ?? undefined),
    }
  })
  const type = name.type === 'JSXIdentifier' && isElementName(name.name) ? name.name : asExpression(name)
  return { type, props, children, isJsx: true }
}

/** The name of a tag as the code that it stands for: `Menu.Item` reads a member. */
const asExpression = (name: Node): Node =>
  (name.type === 'JSXMemberExpression'
    ? {
        ...name,
        type: 'MemberExpression',
        object: asExpression(name.object),
        property: asExpression(name.property),
      }
    : { ...name, type: 'Identifier' }) as Node

function readCall(scripts: Scripts, call: CallExpression): VnodeCode | undefined {
  const [first, second, ...rest] = call.arguments.map(withoutCasts)
  if (!first || [first, second].some((it) => it?.type === 'SpreadElement')) return
  const type = first.type === 'StringLiteral' ? first.value : first
  // A template would look for a component of that name.
  if (typeof type === 'string' && !isElementName(type)) return
  const hasProps = !second || rest.length > 0 || isProps(scripts, second, typeof type === 'string')
  const props = hasProps ? propsIn(second) : []
  if (!props || hasProps === undefined) return
  return { type, props, children: hasProps ? rest : [second!], isJsx: false }
}

/** With two arguments, `h()` tells props from children by their value. Gives nothing where the code does not show that. */
function isProps(scripts: Scripts, node: Node, isElement: boolean): boolean | undefined {
  if (node.type === 'ObjectExpression' || node.type === 'NullLiteral') return true
  if (isFunction(node) || /Literal$|^(Array|Binary)Expression$/.test(node.type) || draws(scripts, node))
    return false
  const named = node.type === 'CallExpression' ? node.callee : node
  if (/(args|props|attrs|rest)$/i.test(memberKey(named) ?? Object(named).name ?? '')) return true
  if (scripts.declarations.get(Object(node).name)?.value.type === 'ObjectExpression') return true
  return isElement && node.type === 'MemberExpression' ? false : undefined
}

function propsIn(node: Node | undefined): VnodeProp[] | undefined {
  if (!node || node.type === 'NullLiteral' || Object(node).name === 'undefined') return []
  return node.type === 'ObjectExpression' ? plainMembers(node) : [{ value: node }]
}
