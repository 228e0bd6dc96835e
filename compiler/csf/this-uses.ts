import type { Function as FunctionNode, MemberExpression, Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { refuse } from '../../contract/refusal'
import { isFunction, keyOf, withoutCasts } from '../sfc/parse-script'
import { declaredIn } from '../sfc/renaming'
import { namesInPattern } from '../sfc/top-level'

/** One `this.key` in an option of a component. */
export interface ThisUse {
  key: string
  node: MemberExpression
  parent?: Node
  /** The names that the option's function declares anywhere inside, which could hide a new name for the member. */
  hidden: Set<string>
}

/** Where a function reads its component. An arrow function has none to read. */
export function thisUsesIn(fn: FunctionNode): ThisUse[] {
  const uses: ThisUse[] = []
  const hidden = new Set<string>()
  const ancestors: Node[] = []
  const rebinds = (node: Node) =>
    node !== fn && node.type !== 'ArrowFunctionExpression' && (isFunction(node) || node.type === 'ClassBody')
  if (fn.type === 'ArrowFunctionExpression') return uses
  walk(fn, {
    enter(node: Node) {
      for (const { name } of declaredIn(node)) hidden.add(name)
      const patterns = isFunction(node)
        ? node.params
        : node.type === 'CatchClause' && node.param
          ? [node.param]
          : []
      for (const name of patterns.flatMap(namesInPattern)) hidden.add(name)
      if (node.type === 'ThisExpression' && !ancestors.some(rebinds)) {
        const at = ancestors.findLastIndex((it) => withoutCasts(it) !== node)
        const member = ancestors[at] as MemberExpression
        const isOwner = member.type.endsWith('MemberExpression') && withoutCasts(member.object) === node
        const key = isOwner ? keyOf({ key: member.property, computed: member.computed }) : undefined
        if (key === undefined) refuse('It uses “this” as a whole. Read its members, as in this.count.')
        uses.push({ key, node: member, parent: ancestors[at - 1], hidden })
      }
      ancestors.push(node)
    },
    leave: () => void ancestors.pop(),
  })
  return uses
}
