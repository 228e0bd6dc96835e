// Writes text and code so that markup reads them as they are.
import { isVisible, stringCode } from './literal-code'
import { escapeScriptEnd } from './script-end-tag'
import type { ValueHole } from './usage-plan'
import { hideDelimiter, hideDelimiterAndEdges, MUSTACHES, type Delimiters } from './vue-options'

/** Whether Vue's condensing of white space leaves a text as it is. */
export const isCondensed = (text: string) => /^[^ ]+( [^ ]+)*$/.test(text)

const withoutEntities = (text: string) => text.replace(/&(?=[\w#]|$)/g, '&amp;')

/** Escapes code for a script, an interpolation or a quoted attribute. */
export function escapeCode(code: string, place: ValueHole['in'], [, close] = MUSTACHES): string {
  if (place === 'script' || place === 'setup') return escapeScriptEnd(code)
  code = withoutEntities(code)
  if (place !== 'mustache') return code.replaceAll('"', '&quot;')
  // We print `}}` only inside a string, where a backslash reads better than an entity.
  if (close === '}}') return code.replace(/}(?=})/g, '}\\')
  // The delimiter may follow with no space between.
  return hideDelimiter(code, close) + (close.length > 1 && code.endsWith(close[0]!) ? ' ' : '')
}

export const attributeValue = (text: string) =>
  text.includes('"') && !text.includes("'")
    ? `'${withoutEntities(text)}'`
    : `"${escapeCode(text, 'attribute')}"`

export const interpolation = (code: string, [open, close]: Delimiters) => `${open} ${code} ${close}`

/** Markup that renders exactly this text: `a < b` gives `a &lt; b`, and a line break gives `{{ '\n' }}`. */
export const textMarkup = (text: string, delimiters: Delimiters) =>
  isVisible(text) && isCondensed(text)
    ? hideDelimiterAndEdges(withoutEntities(text).replaceAll('<', '&lt;'), delimiters[0])
    : interpolation(escapeCode(stringCode(text), 'mustache', delimiters), delimiters)
