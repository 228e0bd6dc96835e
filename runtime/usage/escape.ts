import { escapeScriptEnd } from '../../contract/script-end-tag'
import type { ValueHole } from '../../contract/usage-plan'

/** Whether a text is free of control characters and line separators, which markup would change or hide. */
export const isVisible = (text: string) => !/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u.test(text)

/** Whether Vue's condensing of white space leaves a text as it is. */
export const isCondensed = (text: string) => /^[^ ]+( [^ ]+)*$/.test(text)

const withoutEntities = (text: string) => text.replace(/&(?=[\w#]|$)/g, '&amp;')

export const quote = (text: string) =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`

/** Escapes code for a script, a `{{ }}` or a quoted attribute. What is replaced can only occur in its strings. */
export function escapeCode(code: string, place: ValueHole['in']): string {
  if (place === 'script' || place === 'setup') return escapeScriptEnd(code)
  code = withoutEntities(code)
  return place === 'mustache' ? code.replace(/}(?=})/g, '}\\') : code.replaceAll('"', '&quot;')
}

export const attributeValue = (text: string) =>
  text.includes('"') && !text.includes("'")
    ? `'${withoutEntities(text)}'`
    : `"${escapeCode(text, 'attribute')}"`

/** Markup that renders exactly this text: `a < b` gives `a &lt; b`, and a line break gives `{{ '\n' }}`. */
export const textMarkup = (text: string) =>
  isVisible(text) && isCondensed(text)
    ? withoutEntities(text)
        .replaceAll('<', '&lt;')
        .replace(/^{|{(?={|$)/g, '&#123;')
    : `{{ ${escapeCode(quote(text), 'mustache')} }}`
