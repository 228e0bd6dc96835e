import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import type { SyncTransformer, TransformOptions } from '@jest/transform'
import { STORY_FILE } from '../../contract/file-kinds'
import { includeMatcher, includeSourceOf } from '../../host/source-options'
import { componentTransformation } from './component'
import type { Transformation } from './transformation'

interface VueSfcJestOptions {
  /** Globs of components that carry their source without the block, from Jest's `rootDir`. */
  includeSource?: string[]
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- It needs Storybook, which a project without story files may lack.
const storyFiles = () => require('./story-file') as typeof import('./story-file')

/** A Jest transform for story files and `<include-source/>`. The project's own transforms do the compiling. */
export function createTransformer(options: VueSfcJestOptions = {}): SyncTransformer {
  const globs = includeSourceOf(options)
  const manifest = readFileSync(require.resolve('../../../package.json'), 'utf8')

  function transformationOf(text: string, file: string, jest: TransformOptions): Transformation {
    if (STORY_FILE.test(file)) return storyFiles().storyFileTransformation(file, jest)
    return componentTransformation(text, file, includeMatcher(jest.config.rootDir, globs)(file), jest)
  }

  return {
    process: (text, file, jest) => transformationOf(text, file, jest).run(),
    getCacheKey(text, file, jest) {
      const ownInputs = transformationOf(text, file, jest).cacheInputs()
      const inputs = [manifest, text, file, jest.configString, jest.instrument, ownInputs]
      return createHash('sha1').update(JSON.stringify(inputs)).digest('hex')
    },
  }
}

// Jest reads the default export of a module that has named ones.
export default { createTransformer }
