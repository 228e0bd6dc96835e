import type { TransformedSource, TransformOptions } from '@jest/transform'
import type { Builder } from '../../host/builder'

/** The work for one file. Jest asks for a cache key first, and runs the work only if its cache lacks the result. */
export interface Transformation {
  /** Whatever decides the result, beside the file's text and Jest's configuration. */
  cacheInputs(): string[]
  run(): TransformedSource
}

export const builderOf = ({ config }: TransformOptions): Builder => ({
  root: config.rootDir,
  isHot: false,
  // A transform cannot have Jest watch a file. What we read from one becomes part of the cache key.
  watch() {},
  toSpecifier: (path) => path,
})
