import type { VueSfcError } from '../../contract/error'
import type { SourceText } from '../text/source-text'

/** The parts of error messages that quote a format's own syntax. */
export interface Wording {
  /** What holds the file's fields, as the subject of a sentence. */
  fileTag: string
  /** How a sentence names a field whose value is JavaScript. */
  codeField(name: string): string
  /** A field that is set to the text "Primary". */
  textExample(name: string): string
  tagsExample: string
  // The rest are fixes, in whole sentences.
  giveContent: string
  useArgs: string
  giveOtherId: string
  moveTagOut: string
}

/** What it takes to report an error in the words of a file's format. */
export interface ErrorContext {
  source: SourceText
  wording: Wording
  /** Given where an unknown field in an object of fields is no error. */
  ignoreField?(error: VueSfcError): void
}
