// Writes the markup of a story file.
import { indent, KEPT_BREAK, type Style } from './code'
import { inAttributeOrder } from './layout'

const ENTITY = /&(?=#|[a-z]+;|(amp|lt|gt|quot|nbsp|copy|reg)\b)/gi

/** An attribute whose value is any text or code. */
export const attribute = (name: string, value: string): string =>
  `${name}="${value.replace(ENTITY, '&amp;').replaceAll('"', '&quot;')}"`

/** Whether code can stand between double quotes as it is. */
export const fitsAttribute = (code: string) =>
  !code.includes('"') && !code.includes(KEPT_BREAK) && code.search(ENTITY) < 0

/** An element, with a line for each attribute if it has several. Without content it closes itself. */
export function element(
  name: string,
  attributes: string[],
  content: string | undefined,
  style: Style,
): string {
  const line = [`<${name}`, ...attributes].join(' ')
  const isShort = attributes.length < 2 && !line.includes('\n')
  const open = isShort ? line : `<${name}\n${indent(inAttributeOrder(attributes).join('\n'), style.indent)}\n`
  return content ? `${open}>\n${indent(content, style.indent)}\n</${name}>` : `${open}${isShort ? ' ' : ''}/>`
}

const safeInComment = (text: string) => text.replaceAll('-->', '--&gt;').replaceAll('<!--', '&lt;!--')

export function htmlComment(text: string, style: Style): string {
  const safe = safeInComment(text)
  return safe.includes('\n') ? `<!--\n${indent(safe, style.indent)}\n-->` : `<!-- ${safe} -->`
}

/** The `v-slot` or `#render` that binds some names. ESLint refuses a `v-slot` with no value. */
export const slotAttribute = (name: string, names: string[]) =>
  names.length > 0 ? `${name}="{ ${names.join(', ')} }"` : name === 'v-slot' ? 'v-slot="{}"' : name
