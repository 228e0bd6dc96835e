import { existsSync } from 'node:fs'
import { LRUCache } from 'lru-cache'
import type { CompileOptions, StoryFile } from '../compiler/stories/model'
import type { SourceText } from '../compiler/text/source-text'
import type { Builder } from './builder'
import { readStoryFile } from './read-story-file'
import { readSource } from './files'

/** Syntax trees take about a hundred times the space of their text. */
const MAX_CHARACTERS = 500_000

const cache = new LRUCache<string, { text: string; options: string; model: StoryFile }>({
  maxSize: MAX_CHARACTERS,
  // lru-cache refuses a size of 0, and would not keep a file above the limit, which gains the most from the cache.
  sizeCalculation: ({ text }) => Math.min(text.length || 1, MAX_CHARACTERS),
})

/**
 * The model of a story file as it is on disk. The indexer, the CSF module and each of vue-loader's requests ask for
 * the model, and share one parse through the cache.
 */
export const loadStoryFile = (root: string, path: string, options: CompileOptions): StoryFile =>
  modelOf(readSource(root, path), root, path, options)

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
  return modelOf(source, root, path, options)
}

function modelOf(source: SourceText, root: string, path: string, compileOptions: CompileOptions): StoryFile {
  const options = JSON.stringify([root, compileOptions])
  const cached = cache.get(path)
  if (cached?.text === source.text && cached.options === options) return cached.model

  forgetDeletedFiles()
  const model = readStoryFile(source, compileOptions)
  cache.set(path, { text: source.text, options, model })
  return model
}

let lastSweep = 0

/** No builder tells us when a file is deleted, so we look. Once a second at most, to keep indexing quick. */
function forgetDeletedFiles(): void {
  if (Date.now() - lastSweep < 1000) return
  for (const path of [...cache.keys()]) if (!existsSync(path)) cache.delete(path)
  lastSweep = Date.now()
}

export const storyCacheSize = () => ({ files: cache.size, characters: cache.calculatedSize })
