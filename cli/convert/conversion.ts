import type { Node } from '@babel/types'
import { NoUsage } from '../../contract/refusal'
import { rangeOfNode } from '../../compiler/sfc/parse-script'
import type { Range, SourceText } from '../../compiler/text/source-text'

/** Something that the user should know about a file that was converted. */
export interface Note {
  line: number
  text: string
}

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
  /** The exports of a CSF file that had a `render` field. The meta's name is `default`. */
  withRender?: string[]
}

type Place = Node | Range | number

const rangeAt = (at: Place) => (typeof at === 'object' && 'type' in at ? rangeOfNode(at) : at)

/** Throws to leave a file as it is. */
export function leave(source: SourceText, at: Place, problem: string, fix: string): never {
  throw source.error('NOT_CONVERTED', rangeAt(at), problem, fix)
}

/** Runs a reader that Usage shares with us, and gives its refusal a place. */
export function readOrLeave<T>(source: SourceText, at: Place, read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof NoUsage)) throw error
    const [, problem = error.message, fix = ''] = /^(.*?\.) ([A-Z].*)$/s.exec(error.message) ?? []
    leave(source, at, problem, fix)
  }
}

export function noteAt(source: SourceText, at: Place, text: string): Note {
  const range = rangeAt(at)
  return { line: source.position(typeof range === 'number' ? range : range.start).line, text }
}
