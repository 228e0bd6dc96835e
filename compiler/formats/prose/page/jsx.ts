import type { MdxJsxAttribute, MdxJsxAttributeValueExpression, MdxJsxFlowElement } from 'mdast-util-mdx'
import type { Range, SourceText } from '../../../text/source-text'
import { BLOCKS_NAME } from './header'

export const blockTag = (block: string) => `${BLOCKS_NAME}.${block}`

export const textAttribute = (name: string, value: string): MdxJsxAttribute => ({
  type: 'mdxJsxAttribute',
  name,
  value,
})

/** Tells a doc block its file and line, so that it can point there if the story that it names does not exist. */
export function placeAttribute(source: SourceText, at: Range): MdxJsxAttribute {
  return textAttribute('place', JSON.stringify(source.place(at)))
}

export function blockElement(
  block: string,
  attributes: Record<string, string | undefined>,
  children: MdxJsxFlowElement[] = [],
): MdxJsxFlowElement {
  return {
    type: 'mdxJsxFlowElement',
    name: blockTag(block),
    attributes: Object.entries(attributes).flatMap(([name, value]) =>
      value ? textAttribute(name, value) : [],
    ),
    children,
  }
}

/** An object of strings as the value of an attribute: `[['color', 'red']]` becomes `{{ color: 'red' }}`. */
export function objectValue(entries: [name: string, value: string][]): MdxJsxAttributeValueExpression {
  const literal = (value: string) => ({ type: 'Literal' as const, value })
  const plain = { type: 'Property', kind: 'init', method: false, shorthand: false, computed: false } as const
  const properties = entries.map(([name, value]) => ({ ...plain, key: literal(name), value: literal(value) }))
  const expression = { type: 'ObjectExpression' as const, properties }
  return {
    type: 'mdxJsxAttributeValueExpression',
    value: JSON.stringify(Object.fromEntries(entries)),
    data: {
      estree: { type: 'Program', sourceType: 'module', body: [{ type: 'ExpressionStatement', expression }] },
    },
  }
}
