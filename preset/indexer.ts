import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Indexer, Options } from 'storybook/internal/types'
import { STORY_FILE } from '../contract/file-kinds'
import type { Autodocs } from '../compiler/emit/index-entries'
import { projectPath } from '../host/files'
import { indexedFiles } from './indexed-files'
import { bundlerOf, assertLoadablePath, type Bundler } from './loadable-path'
import { compileOptionsOf } from './options'
import { autodocsOf } from './project'
import { readWithVueOptions } from './vue-options'

const SAVE_MILLISECONDS = 250

export function storyIndexer(options: Options): Indexer {
  const compile = compileOptionsOf(options)
  let autodocs: Promise<Autodocs> | undefined
  let bundler: Promise<Bundler> | undefined
  return {
    test: STORY_FILE,
    async createIndex(path, { makeTitle }) {
      /* eslint-disable @typescript-eslint/no-require-imports -- A project without story files never loads the compiler. */
      const { indexEntries } =
        require('../compiler/emit/index-entries') as typeof import('../compiler/emit/index-entries')
      const { loadStoryFile } = require('../host/story-cache') as typeof import('../host/story-cache')
      const broken = require('../host/broken-files') as typeof import('../host/broken-files')
      /* eslint-enable @typescript-eslint/no-require-imports */
      const docs = await (autodocs ??= autodocsOf(options))
      const root = process.cwd()
      const isDevServer = options.configType === 'DEVELOPMENT'
      try {
        assertLoadablePath(projectPath(root, path), await (bundler ??= bundlerOf(options)))
        indexedFiles.set(resolve(path), { makeTitle, autodocs: docs })
        // A save empties the file before it fills it, and Storybook can miss the second change.
        if (statSync(path).size === 0) await sleep(SAVE_MILLISECONDS)
        const file = await readWithVueOptions(options, () => loadStoryFile(root, path, compile))
        const { entries, warnings } = indexEntries(file, path, makeTitle, docs)
        // A test build has no docs pages on purpose.
        const pageWarnings = options.build?.test?.disableAutoDocs ? [] : warnings
        for (const { message } of [...file.warnings, ...pageWarnings]) console.warn(message)
        if (isDevServer) broken.rememberStories(path, file)
        return entries
      } catch (error) {
        // One file that throws would fail the whole index.
        if (!isDevServer) throw error
        if (!existsSync(path)) return []
        broken.reportBroken(path, error)
        if (Object(error).code === 'UNLOADABLE_PATH') return []
        return indexEntries(broken.lastKnownStories(root, path).file, path, makeTitle, docs).entries
      }
    },
  }
}
