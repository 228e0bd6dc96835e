// What a front end hands to the analysis. Each story format has a front end, and all else is shared.
import type { SFCDescriptor } from 'vue/compiler-sfc'
import type { VueSfcError } from '../../contract/error'
import type { SfcParts, SfcScripts } from '../js/scripts'
import type { SourceText } from '../text/source-text'
import type { Field } from './fields'
import type { OutlineNode } from './outline'
import type { ErrorContext } from './wording'

export interface StoryInput extends ErrorContext {
  /** The SFC that holds the stories' markup and code: the user's file, or a text that was made from it. */
  source: SourceText
  descriptor: SFCDescriptor
  scripts: SfcScripts
  /** The stories and their groups, each with its fields. */
  outline: OutlineNode[]
  /** The file's fields, in a format that has no `<Stories>` tag to hold them. */
  fileFields?: Field[]
  /** Top-level names that the runtime must be able to read, though no field uses them. */
  extraBindings?: string[]
  /** The whole SFCs in the fences of a page. */
  fences?: SfcParts[]
  /** Whether the CSF module passes on the named exports of the script. */
  hasExports: boolean
  /** The text of the file's docs page. */
  page?: SourceText
  warnings?: VueSfcError[]
}
