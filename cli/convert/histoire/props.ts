import type { AttributeNode, DirectiveNode, ElementNode } from '@vue/compiler-core'
import { camelize } from '@vue/shared'
import {
  ATTRIBUTE,
  boundExpression,
  staticArgument,
  tagsOf,
  type Expression,
} from '../../../compiler/sfc/template'
import type { Range, SourceText } from '../../../compiler/text/source-text'
import { stringCode } from '../../../contract/literal-code'
import { outdented } from '../code'

/** An attribute or a `v-bind` of one of Histoire's tags. */
export interface Prop {
  node: AttributeNode | DirectiveNode
  /** The value as JavaScript. */
  code: string
  /** The value of a plain attribute. */
  text?: string
  expression?: Expression
}

/** By camelCase name. `v-model` is `modelValue`, and any other directive has its own name, as `v-for`. */
export function propsOf(source: SourceText, { props }: ElementNode): Map<string, Prop> {
  return new Map(
    props.map((node): [string, Prop] => {
      if (node.type === ATTRIBUTE)
        return [
          camelize(node.name),
          {
            node,
            code: node.value ? stringCode(node.value.content) : 'true',
            text: node.value?.content ?? '',
          },
        ]
      const expression =
        node.name === 'bind' || node.name === 'model' ? boundExpression(source, node) : undefined
      const name = node.name === 'model' ? 'modelValue' : node.name === 'bind' && staticArgument(node)
      const code = expression ? outdented(source, expression.range, expression.decoded) : ''
      return [name ? camelize(name) : `v-${node.name}`, { node, code, expression }]
    }),
  )
}

/** Whether a range is between an element's tags, and so in none of its props. */
export function isInContent(source: SourceText, element: ElementNode, { start }: Range): boolean {
  const { open, close } = tagsOf(source, element)
  return open.end <= start && start < close.start
}
