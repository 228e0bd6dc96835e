import { parseExpression } from '@babel/parser'
import type { Expression } from 'estree-jsx'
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

/** The tree of an expression, in the form that MDX has for code. */
export const estreeFor = (code: string) =>
  parseExpression(code, { plugins: ['estree'] }) as unknown as Expression

/** Some data as the value of an attribute, as in `style={{ color: 'red' }}`. */
export function dataValue(data: object): MdxJsxAttributeValueExpression {
  const value = JSON.stringify(data)
  const body = [{ type: 'ExpressionStatement' as const, expression: estreeFor(value) }]
  return {
    type: 'mdxJsxAttributeValueExpression',
    value,
    data: { estree: { type: 'Program', sourceType: 'module', body } },
  }
}
