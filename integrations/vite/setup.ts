import type { Rollup } from 'vite'
import type { CompileOptions } from '../../compiler/stories/model'
import type { PageSettings } from '../../compiler/prose/page/host'
import type { ReadIncluded } from '../../compiler/emit/component-source'
import type { SourceText } from '../../compiler/text/source-text'
import { includedFileReader } from '../../host/files'
import type { StorySpecifier } from '../../host/titles'

/** What the plugins are told. */
export interface PluginSettings {
  includeSource: string[]
  /** Given by the preset. */
  storybook?: { compile: CompileOptions; specifiers: StorySpecifier[]; pages?: PageSettings }
}

/** What the plugins know once Vite has resolved its configuration. */
export interface Setup extends PluginSettings {
  /** False for the copy in a project's own configuration, where the preset has added another. */
  isActive: boolean
  root: string
  isHot: boolean
  /** Tests whether a file carries its source without the block. */
  isMatched(file: string): boolean
}

export type PluginContext = Pick<Rollup.PluginContext, 'addWatchFile'>

export const compileOptions = ({ storybook }: Setup): CompileOptions =>
  storybook?.compile ?? { packageImports: {} }

/** Reads the files that a block names, and has Vite watch them. */
export function includedFilesOf(
  context: PluginContext,
  { root }: Setup,
  file: string,
  source: SourceText,
): ReadIncluded {
  return includedFileReader({
    root,
    file,
    source,
    watch: (path, exists) => exists && context.addWatchFile(path),
  })
}
