import type { LoaderContext } from 'webpack'
import { emitCsfModule } from '../compiler/csf-module'
import type { CompileOptions } from '../compiler/model'
import { shownFiles } from '../compiler/source-block/describe'
import { includedFilesOf } from './included-files'
import { loadStoryFile } from './story-cache'
import { SFC_FRAGMENT } from './story-rules'
import { titleMaker, type StorySpecifier } from './titles'

export interface CsfLoaderOptions {
  compile: CompileOptions
  specifiers: StorySpecifier[]
}

/** Turns a story file into its CSF module. As the first loader to pitch, it keeps all others off the file. */
export function pitch(this: LoaderContext<CsfLoaderOptions>): string {
  const { compile, specifiers } = this.getOptions()
  this.addDependency(this.resourcePath)
  const file = loadStoryFile(this.rootContext, this.resourcePath, compile)
  const source = file.source.original
  const request = (path: string) => this.utils.contextify(this.context, path.replace(/[#?]/g, '\0$&'))
  return emitCsfModule(file, {
    runtime: request(require.resolve('../esm/story-file.mjs')),
    sfc: request(this.resourcePath) + SFC_FRAGMENT,
    makeTitle: titleMaker(source.path, specifiers),
    isHot: !!this.hot,
    files: shownFiles(source, file.build().include, includedFilesOf(this, source)),
  })
}
