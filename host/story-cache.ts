import { existsSync } from 'node:fs'
import type { CompileOptions, StoryFile } from '../compiler/stories/model'
import { readStoryFile } from './read-story-file'
import { readSource } from './files'

/** Syntax trees take about a hundred times the space of their text. */
const MAX_CHARACTERS = 500_000

const cache = new Map<string, { text: string; options: string; model: StoryFile }>()
let characters = 0

/**
 * The model of a story file as it is on disk. The indexer, the CSF module and each of vue-loader's requests ask for
 * it, and share one parse. The cache holds one version of a file, and forgets the least recently used.
 */
export function loadStoryFile(root: string, file: string, compileOptions: CompileOptions): StoryFile {
  const source = readSource(root, file)
  const options = JSON.stringify([root, compileOptions])
  const known = cache.get(file)
  forget(file)
  const isCurrent = known?.text === source.text && known.options === options
  const entry = isCurrent
    ? known
    : { text: source.text, options, model: readStoryFile(source, compileOptions) }

  if (!isCurrent) forgetDeleted()
  for (const oldest of cache.keys()) {
    if (characters <= MAX_CHARACTERS) break
    forget(oldest)
  }
  cache.set(file, entry)
  characters += entry.text.length
  return entry.model
}

let lastSweep = 0

/** No host says when a file is gone. Once a second at most, so that indexing many files stays quick. */
function forgetDeleted(): void {
  if (Date.now() - lastSweep < 1000) return
  for (const file of cache.keys()) if (!existsSync(file)) forget(file)
  lastSweep = Date.now()
}

function forget(file: string): void {
  characters -= cache.get(file)?.text.length ?? 0
  cache.delete(file)
}

export const storyCacheSize = () => ({ files: cache.size, characters })
