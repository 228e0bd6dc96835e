import type { TransformedSource } from '@jest/transform'

/** The work for one file. Jest asks for its key first, and has it done only if its cache lacks the result. */
export interface Job {
  /** Whatever decides the result, beside the file's text and Jest's configuration. */
  inputs(): string[]
  run(): TransformedSource
}

/** Only Usage depends on these, which no test shows. */
export const COMPILE_OPTIONS = { packageImports: {} }
