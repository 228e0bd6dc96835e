import type { LoaderContext } from 'webpack'
import { emitCsfModule } from '../compiler/emit/csf-module'
import { PROSE_FILE } from '../contract/file-kinds'
import { PAGE_SUFFIX, SFC_SUFFIX } from '../compiler/emit/virtual-files'
import { includedFilesOf } from './included-files'
import { requestFrom } from './request'
import { loadStoryFile } from '../host/story-cache'
import { SFC_FRAGMENT, type CsfLoaderOptions } from './story-rules'
import { titleMaker } from '../host/titles'

/** Turns a story file into its CSF module. As the first loader to pitch, it keeps all others off the file. */
export function pitch(this: LoaderContext<CsfLoaderOptions>): string {
  const { compile, specifiers, pages } = this.getOptions()
  this.addDependency(this.resourcePath)
  const file = loadStoryFile(this.rootContext, this.resourcePath, compile)
  const source = file.source.original
  const request = requestFrom(this)
  return emitCsfModule(file, {
    runtime: request(require.resolve('../esm/story-file.mjs')),
    sfc: request(this.resourcePath) + (PROSE_FILE.test(source.path) ? SFC_SUFFIX : SFC_FRAGMENT),
    page: pages && request(this.resourcePath) + PAGE_SUFFIX,
    makeTitle: titleMaker(source.path, specifiers),
    isHot: !!this.hot,
    readIncluded: includedFilesOf(this, source),
  })
}
