// What the two readers make of a page, in ranges of the page. story-input.ts hands it to the analysis.
import type { VueSfcError } from '../../../contract/error'
import type { Range } from '../../text/source-text'
import type { Field } from '../../model/fields'
import type { Wording } from '../../model/wording'
import type { PageModule } from './module'
import type { Fenced } from './tree'

/** JavaScript: new text, and ranges of the page. */
export type Code = (string | Range)[]

export interface ProseField extends Pick<Field, 'name' | 'isStoryValue'> {
  at: Range
  code: Code
}

export type ProseBody =
  | { kind: 'markup'; markup: Fenced }
  /** A whole SFC in a fence. */
  | { kind: 'sfc'; content: Fenced }
  /** Whatever JavaScript gives: a CSF story, a component or a template. `excerpt` is the code to show for it. */
  | { kind: 'value'; code: Code; excerpt: string; hasPlay?: boolean; components?: string[] }

export interface ProseStory {
  /** The whole `<Story>` or fence. The docs page identifies the story by the start of this range. */
  place: Range
  fields: ProseField[]
  body?: ProseBody
  /** The id's part after `--`, where that is not made from the name. */
  idPart?: string
}

export interface Prose {
  meta: ProseField[]
  stories: ProseStory[]
  module: PageModule
  warnings: VueSfcError[]
  wording: Wording
  /** Whether the fields have the meaning that Storybook 6 gave them. */
  isStorybook6Page?: boolean
}

export const textField = (name: string, text: string, at: Range): ProseField => ({
  name,
  at,
  code: [JSON.stringify(text)],
})
