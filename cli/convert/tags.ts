// Writes the markup of a story file.
import type { Node } from '@babel/types'
import { rangeOfNode } from '../../compiler/sfc/parse-script'
import type { Edit } from '../../compiler/text/text-builder'
import { indent, KEPT_BREAK, nodesIn, type Style } from './code'

const ENTITY = /&(?=#|[a-z]+;|(amp|lt|gt|quot|nbsp|copy|reg)\b)/gi
const TAG_WIDTH = 96

/** An attribute whose value is any text or code. */
export function attribute(name: string, value: string): string {
  const text = value.replace(ENTITY, '&amp;')
  return text.includes('"') && !text.includes("'")
    ? `${name}='${text}'`
    : `${name}="${text.replaceAll('"', '&quot;')}"`
}

/** Whether code can stand between double quotes as it is. */
export const fitsAttribute = (code: string) =>
  !code.includes('"') && !code.includes(KEPT_BREAK) && code.search(ENTITY) < 0

/** The edits that put single quotes around plain strings, so that their code can stand in an attribute. */
export const singleQuotes = (text: string, root: Node): Edit[] =>
  nodesIn(root, ({ type }) => type === 'StringLiteral').flatMap((node) => {
    const [, content] = /^"([^'\\]*)"$/.exec(text.slice(node.start!, node.end!)) ?? []
    return content === undefined ? [] : [{ ...rangeOfNode(node), text: `'${content}'` }]
  })

/** An element, with its attributes on one line if they fit. Without content it closes itself. */
export function element(
  name: string,
  attributes: string[],
  content: string | undefined,
  style: Style,
): string {
  const line = [`<${name}`, ...attributes].join(' ')
  const isShort = line.length <= TAG_WIDTH && !line.includes('\n')
  const open = isShort ? line : `<${name}\n${indent(attributes.join('\n'), style.indent)}\n`
  return content ? `${open}>\n${indent(content, style.indent)}\n</${name}>` : `${open}${isShort ? ' ' : ''}/>`
}

export const safeInComment = (text: string) => text.replaceAll('-->', '--&gt;').replaceAll('<!--', '&lt;!--')

export function htmlComment(text: string, style: Style): string {
  const safe = safeInComment(text)
  return safe.includes('\n') ? `<!--\n${indent(safe, style.indent)}\n-->` : `<!-- ${safe} -->`
}

/** The `v-slot` or `#render` that binds some names. */
export const slotAttribute = (name: string, names: string[]) =>
  names.length === 0 ? name : `${name}="{ ${names.join(', ')} }"`
