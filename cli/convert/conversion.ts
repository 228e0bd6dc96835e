import type { Node } from '@babel/types'
import { rangeOfNode } from '../../compiler/js/parse-script'
import type { Range, SourceText } from '../../compiler/text/source-text'

/** Something that the user should know about a file that was converted. */
export interface Note {
  /** From the folder in which the command runs. */
  file: string
  line: number
  /** The same for all notes of a kind, so that the report can group them. */
  text: string
  /** What it is about at this place. */
  subject?: string
  /** Set where a story has lost something, or may not run. */
  needsAction?: boolean
}

/** Whether a meta gives these fields to a file that spreads it. */
export type LentFields = Record<'render' | 'setup', boolean>

/** What Storybook's index says of one story. */
export interface IndexedStory {
  id: string
  title: string
  name: string
  exportName: string
  tags: string[]
}

export interface Conversion {
  /** The new file. */
  text: string
  notes: Note[]
  /** The index that the new file must have, where the old one had stories in Storybook. */
  index?: IndexedStory[]
  /** The comments that Storybook showed of the old file. */
  descriptions?: string[]
  /** The exports of a CSF file that had a `render` field. The meta's name is `default`. */
  withRender?: string[]
  lends?: LentFields
  /** Whether the stories were CSF factories, whose methods the new file's exports lack. */
  hadFactories?: boolean
}

type Place = Node | Range | number

const rangeAt = (at: Place) => (typeof at === 'object' && 'type' in at ? rangeOfNode(at) : at)

/** Throws to leave a file as it is. */
export function leave(source: SourceText, at: Place, problem: string, fix: string): never {
  throw source.error('NOT_CONVERTED', rangeAt(at), problem, fix)
}

export function noteAt(source: SourceText, at: Place, text: string, subject?: string): Note {
  const range = rangeAt(at)
  const { line } = source.position(typeof range === 'number' ? range : range.start)
  return { file: source.original.path, line, text, subject }
}

export const actionAt = (...note: Parameters<typeof noteAt>): Note => ({
  ...noteAt(...note),
  needsAction: true,
})
