import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { SfcScripts } from '../compiler/js/scripts'
import type { StoryFile } from '../compiler/model/model'
import { vueOptionsKey } from '../compiler/sfc/vue-options'
import type { SourceText } from '../compiler/text/source-text'
import type { CompileOptions } from '../contract/compile-options'
import { VueSfcError } from '../contract/error'
import type { Builder } from './builder'
import { fileKey } from './file-map'
import { readSource } from './files'
import { ParseCache } from './parse-cache'
import { readStoryFile } from './read-story-file'

const cache = new ParseCache<StoryFile>()

/**
 * The model of a story file as it is on disk. The indexer, the CSF module and each of vue-loader's requests ask for
 * the model, and share one parse through the cache.
 */
export const loadStoryFile = (root: string, path: string, options: CompileOptions): StoryFile =>
  storyFileFrom(readSource(root, path), root, options, path)

/**
 * The model of a story file as the current build first saw it. If a save during the build reached only some of the
 * file's modules, the next hot update would hold only the others, and a template alone does not reach the story.
 */
export function storyFileInBuild(
  { root, storyTexts }: Builder,
  path: string,
  options: CompileOptions,
): StoryFile {
  const source = storyTexts?.get(path) ?? readSource(root, path)
  storyTexts?.set(path, source)
  return storyFileFrom(source, root, options, path)
}

export function storyFileFrom(
  source: SourceText,
  root: string,
  compileOptions: CompileOptions,
  path = resolve(root, source.path),
): StoryFile {
  forgetDeletedFiles()
  const options = JSON.stringify([fileKey(root), compileOptions, vueOptionsKey()])
  return cache.get(fileKey(path), source.text, () => readStoryFile(source, compileOptions), options)
}

/** The scripts of a story file and of its fences, for those who follow imports. */
export function scriptsOfStoryFile(root: string, path: string, options: CompileOptions): SfcScripts[] {
  try {
    const { scripts, fences = [] } = loadStoryFile(root, path, options).analysis()
    return [scripts, ...fences.map((fence) => fence.scripts)]
  } catch (error) {
    // The indexer and the builder report the mistake.
    if (error instanceof VueSfcError) return []
    throw error
  }
}

let lastSweep = 0

/** No builder tells us when a file is deleted, so we look. Once a second at most, to keep indexing quick. */
function forgetDeletedFiles(): void {
  if (Date.now() - lastSweep < 1000) return
  for (const path of [...cache.files.keys()]) if (!existsSync(path)) cache.files.delete(path)
  lastSweep = Date.now()
}

export const storyCacheSize = () => ({ files: cache.files.size, characters: cache.files.calculatedSize })
