import type { CompileOptions } from '../../contract/compile-options'
import type { ParsedFile } from '../js/scripts'
import type { Graph } from './graph'
import type { Spans } from './spans'

/** What every step of planning one file shares. */
export interface FilePlanning extends Pick<ParsedFile, 'source' | 'scripts'> {
  options: CompileOptions
  graph: Graph
  spans: Spans
  /** One level of the file's indentation. */
  indent: string
  /** `';'` if the file ends its statements with semicolons, so that added code matches it. */
  semicolon: string
}
