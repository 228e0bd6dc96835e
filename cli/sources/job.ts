import type { SourceText } from '../../compiler/text/source-text'
import type { Request } from '../arguments'
import type { Conversion, Note } from '../convert/conversion'
import type { Workspace } from '../project/workspace'

/** One file to make. Every path is absolute. */
export interface Job {
  /** The file that it is made from. */
  path: string
  target: string
  /** The files that the new one replaces. */
  removes: string[]
  convert(source: SourceText, isMetaImported: boolean): Conversion
}

/** Finds what there is to convert among the files that the user named. `left` says why a file among them gets no job. */
export type Source = (
  workspace: Workspace,
  files: string[],
  request: Request,
) => { jobs: Job[]; left?: Note[]; advice?: string[] }
