// Code of an example: stretches of the user's file, and the words that we put between them. Each name in it is resolved,
// so whoever prints it can choose other names, or fill in values, with no parser.
import type { Node } from '@babel/types'
import type { Refusal } from '../../contract/usage-plan'
import { withoutCasts } from '../js/parse-script'
import type { Reference } from '../js/references'
import type { Edit } from '../text/edits'
import type { Range } from '../text/source-text'
import type { Alias } from './aliases'

/** Something that an example declares. It gets its name when it is printed. */
export class Variable {
  /** The names that it cannot have, as they mean something else in a place where it is read. */
  readonly hiddenBy = new Set<string>()

  constructor(
    readonly wantedName: string,
    /** Its first value, where the user wrote that. */
    readonly value?: Node | null,
  ) {}
}

export interface VueExport {
  vue: string
}

/** A stretch of the file. */
export interface Excerpt {
  node: Node
  /** It may take in the comments of the node, or leave out a part of it. */
  range: Range
  edits: Edit[]
  uses: Use[]
  /** All that it needs, also in types. */
  names: Name[]
}

/** A place where an excerpt reads or declares a name, or reads a member of `this`. */
export interface Use extends Reference {
  range: Range
  /** What stands here in the example. A name of the file, or a global, has none and stays as it is. */
  meaning?: Snippet
  /** Whether it is the value of `{ rows }`, where other code needs the key written out. */
  isShorthand?: boolean
}

/** A string is a name of the file, or a global. */
export type Name = Variable | VueExport | Alias | Refusal | string
/** A string is plain code. */
export type Part = Name | Excerpt
export type Snippet = Part[]

/** What the names mean that the functions around some code declare. */
export type Scope = ReadonlyMap<string, Snippet>

export const snippet = (texts: TemplateStringsArray, ...values: (Part | Snippet)[]): Snippet =>
  texts.flatMap((text, at) => [text, values[at] ?? []].flat()).filter((part) => part !== '')

export const joined = (snippets: Snippet[], separator: string): Snippet =>
  snippets.flatMap((it, at) => (at > 0 ? [separator, ...it] : it))

export const isExcerpt = (part?: Part): part is Excerpt => typeof part === 'object' && 'uses' in part

export const isAlias = (part?: Part): part is Alias => typeof part === 'object' && 'path' in part

export const namesIn = (code: Snippet): Name[] =>
  code.flatMap((part) => (isExcerpt(part) ? part.names : typeof part === 'string' ? [] : [part]))

export const usesIn = (code: Snippet): Use[] => code.filter(isExcerpt).flatMap(({ uses }) => uses)

/** The name that is all of some code, if it has no more than that and casts. */
export function soleName([part, next]: Snippet): Name | undefined {
  if (next || typeof part !== 'object') return
  if (!isExcerpt(part)) return part
  const use = part.uses.find(({ node }) => node === withoutCasts(part.node))
  return use && nameAt(use)
}

export const nameAt = ({ name, meaning }: Use): Name | undefined => (meaning ? soleName(meaning) : name)
