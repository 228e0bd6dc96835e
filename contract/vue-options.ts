// The options that a project gives to Vue's compiler of SFCs, as far as they change what markup means.

export type Delimiters = [open: string, close: string]

/** The attributes whose address Vue turns into an import, by tag. `*` stands for every tag. */
export type AssetTags = Record<string, string[]>

/** The options that are data. They reach the browser as they are. */
export interface VueOptions {
  delimiters?: Delimiters
  whitespace?: 'condense' | 'preserve'
  comments?: boolean
  transformAssetUrls?: boolean | AssetTags | { tags?: AssetTags; base?: string | null }
}

/** The options for an edit of one file. `isCustomElement` is a function, so its answers for the file's tags are sent. */
export interface EditVueOptions extends VueOptions {
  customElements?: string[]
}

export const MUSTACHES: Delimiters = ['{{', '}}']

export const delimitersOf = (options?: VueOptions): Delimiters => options?.delimiters ?? MUSTACHES

export const isSameDelimiters = (a: Delimiters, b: Delimiters) => a[0] === b[0] && a[1] === b[1]

const entityOf = (character: string) => `&#${character.charCodeAt(0)};`

/** Keeps Vue from seeing a delimiter in text or in an interpolation: for `]]`, `a[b[0]]` becomes `a[b[0&#93;]`. */
export const hideDelimiter = (text: string, delimiter: string): string =>
  text.replaceAll(delimiter[0]!, (first, at: number) =>
    text.startsWith(delimiter, at) ? entityOf(first) : first,
  )

/** The same for text whose first or last character could form the delimiter with what stands beside it. */
export const hideDelimiterAndEdges = (text: string, delimiter: string): string =>
  hideDelimiter(text, delimiter)
    .replace(/^./, (first) => (delimiter.slice(1).includes(first) ? entityOf(first) : first))
    .replace(/.$/, (last) => (delimiter.slice(0, -1).includes(last) ? entityOf(last) : last))
