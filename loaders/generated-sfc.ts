import type { LoaderContext } from 'webpack'
import type { CompileOptions } from '../compiler/stories/model'
import type { SourceText } from '../compiler/text/source-text'
import { SFC_SUFFIX, splitVirtualPath, virtualSfc } from '../compiler/emit/virtual-files'
import { loadStoryFile } from '../host/story-cache'

/** The SFC that a loader's resource stands for, and the story file that it is made from. */
export function generatedSfc(loader: LoaderContext<CompileOptions>): { storyFile: string; sfc: SourceText } {
  const path = loader.resourcePath
  const { storyFile, suffix } = splitVirtualPath(path) ?? { storyFile: path, suffix: SFC_SUFFIX }
  loader.addDependency(storyFile)
  return {
    storyFile,
    sfc: virtualSfc(loadStoryFile(loader.rootContext, storyFile, loader.getOptions()), suffix),
  }
}
