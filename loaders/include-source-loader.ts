import type { LoaderContext } from 'webpack'
import { describeSfc } from '../compiler/emit/component-source'
import { emitAttach } from '../compiler/emit/attach-source'
import { withinStack } from '../compiler/text/stack-limit'
import { readSource } from '../host/files'
import { includedFilesOf } from './included-files'
import type { SourceLoaderOptions } from '../host/source-options'

/**
 * The loader of the block itself. It attaches the SFC's text to its component options as `source`.
 * It reads the whole file rather than the block, so it pitches, and vue-loader need not run.
 */
export function pitch(this: LoaderContext<SourceLoaderOptions>): string {
  this.addDependency(this.resourcePath)
  const source = readSource(this.rootContext, this.resourcePath)
  const { compile } = this.getOptions()
  const described = withinStack(source, () => describeSfc(source, includedFilesOf(this, source), compile))
  return `export default ${emitAttach(described, !!this.hot && !!compile)}\n`
}
