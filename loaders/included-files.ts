import type { LoaderContext } from 'webpack'
import type { ReadIncluded } from '../compiler/emit/component-source'
import type { SourceText } from '../compiler/text/source-text'
import { includedFileReader } from '../host/files'

/** Reads the files that a block names, and has webpack watch them. */
export function includedFilesOf(loader: LoaderContext<unknown>, source: SourceText): ReadIncluded {
  return includedFileReader({
    root: loader.rootContext,
    file: loader.resourcePath,
    source,
    watch: (file, exists) => (exists ? loader.addDependency(file) : loader.addMissingDependency(file)),
  })
}
