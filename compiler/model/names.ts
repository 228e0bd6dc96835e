import { sanitize, storyNameFromExport } from 'storybook/internal/csf'
import { RESERVED_WORDS } from '../../contract/reserved-words'

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u
const WORD = /(?:(?![\p{Pc}\p{Variation_Selector}\p{Cf}])\p{ID_Continue})+/gu

/** Names that an export cannot have, or that a docs page could not use. */
const RESERVED = new Set(['__esModule', '__namedExportsOrder', '__proto__', ...RESERVED_WORDS])

/** A title's words in PascalCase. A title with no word, such as an emoji, is named by its code points. */
export function pascalWords(title: string): string {
  const text = title.normalize('NFC').replace(/(?<=\p{L})['’](?=\p{L})/gu, '')
  const words = text.match(WORD) ?? Array.from(text.replace(/\s/g, ''), (sign) => `u${sign.codePointAt(0)}`)
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('')
}

/** What a story or a chapter adds to an export name: its `id` if that is an identifier, else its words in PascalCase. */
export function exportWordsOf({ id, title }: { id?: string; title: string }): string {
  const isUsable = id !== undefined && IDENTIFIER.test(id) && !RESERVED.has(id) && idPartOf(id) !== ''
  return isUsable ? id : pascalWords(id ?? title)
}

/** The export name of a story that is called `name` inside chapters that are called `prefixes`. */
export function exportNameOf(prefixes: string[], name: string): string {
  const joined = prefixes.join('') + name
  return IDENTIFIER.test(joined) ? joined : `_${joined}`
}

/** The part of a story's id after `--`, as Storybook derives it from an export name. */
export const idPartOf = (name: string) => sanitize(storyNameFromExport(name))

/** Whether Storybook can make an id from each level of a title. Its sidebar fails where it cannot. */
export const isUsableTitle = (title: string) => title.split('/').every((level) => sanitize(level) !== '')
