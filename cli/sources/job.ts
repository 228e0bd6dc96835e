import type { SourceText } from '../../compiler/text/source-text'
import type { Request } from '../arguments'
import type { Conversion } from '../convert/conversion'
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

/** A file that is left as it is, with the line and the reason. */
export interface Left {
  file: string
  line: number
  reason: string
}

/** Finds what there is to convert among the files that the user named. */
export type Source = (
  workspace: Workspace,
  files: string[],
  request: Request,
) => { jobs: Job[]; left?: Left[]; advice?: string[] }
