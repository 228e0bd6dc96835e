// The modules of a story file as a builder serves them. In a dev server a mistake becomes code that shows it, since a
// builder's own error would cover every story with an overlay. Anywhere else the mistake is thrown.
import { emitBrokenCsf, emitThrowingModule } from '../compiler/emit/broken-module'
import { identifyForIndex } from '../compiler/emit/index-entries'
import { splitVirtualPath } from '../compiler/emit/virtual-files'
import { SourceText } from '../compiler/text/source-text'
import { lastKnownStories, rememberStories, reportBroken, reportMended } from './broken-files'
import type { Builder, StorySettings } from './builder'
import { projectPath } from './files'
import { storyFileInBuild } from './story-cache'
import { csfModule, storyFileRuntime, generatedSfc, pageModule } from './story-modules'
import { titleMaker } from './titles'

export const servedCsfModule: typeof csfModule = (builder, path, settings, options) => {
  if (!settings.devServer) return csfModule(builder, path, settings, options)
  const makeTitle = titleMaker(projectPath(builder.root, path), settings.storySpecifiers)
  try {
    const file = storyFileInBuild(builder, path, settings.compile)
    identifyForIndex(file, makeTitle, settings.devServer.pageName)
    rememberStories(path, file)
    const code = csfModule(builder, path, settings, options)
    reportMended(path)
    return code
  } catch (error) {
    // The stories that we remember are not in any file, so a cache on disk must not outlive them.
    builder.preventCaching?.()
    const { file, isUnread } = lastKnownStories(builder.root, path)
    const runtime = builder.toSpecifier(storyFileRuntime())
    return emitBrokenCsf(file, { makeTitle, runtime }, reportBroken(path, error), isUnread)
  }
}

/** Vite asks for an SFC that accepts its own updates even when nothing imports it any more. It gets an empty one. */
export function servedSfc(builder: Builder, path: string, settings: StorySettings): SourceText {
  try {
    return generatedSfc(builder, path, settings).sfc
  } catch (error) {
    if (!settings.devServer) throw error
    reportBroken(splitVirtualPath(path)?.storyPath ?? path, error)
    return new SourceText(projectPath(builder.root, path), '<script>export default {}</script>')
  }
}

export const servedPageModule: typeof pageModule = async (builder, path, settings) => {
  try {
    const code = await pageModule(builder, path, settings)
    reportMended(path)
    return code
  } catch (error) {
    if (!settings.devServer) throw error
    return emitThrowingModule(reportBroken(path, error))
  }
}
