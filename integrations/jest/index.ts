import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import type { SyncTransformer, TransformOptions } from '@jest/transform'
import { STORY_FILE } from '../../contract/file-kinds'
import { checkOptions, GLOBS } from '../../host/check-options'
import { DEFAULT_INCLUDE_SOURCE, includeMatcher } from '../../host/source-options'
import { componentJob } from './component-job'
import type { Job } from './job'

interface VueSfcJestOptions {
  /** Globs of components that carry their source without the block, from Jest's `rootDir`. */
  includeSource?: string[]
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- It needs Storybook, which a project without story files may lack.
const storyJobs = () => require('./story-job') as typeof import('./story-job')

/** A Jest transform for story files and `<include-source/>`. The project's own transforms do the compiling. */
function createTransformer(options: VueSfcJestOptions = {}): SyncTransformer {
  checkOptions(options, { includeSource: GLOBS })
  const globs = options.includeSource ?? DEFAULT_INCLUDE_SOURCE
  const manifest = readFileSync(require.resolve('../../../package.json'), 'utf8')

  function jobFor(text: string, file: string, jest: TransformOptions): Job {
    if (STORY_FILE.test(file)) return storyJobs().storyJob(file, jest)
    return componentJob(text, file, includeMatcher(jest.config.rootDir, globs)(file), jest)
  }

  return {
    process: (text, file, jest) => jobFor(text, file, jest).run(),
    getCacheKey(text, file, jest) {
      const inputs = [
        manifest,
        text,
        file,
        jest.configString,
        jest.instrument,
        jobFor(text, file, jest).inputs(),
      ]
      return createHash('sha1').update(JSON.stringify(inputs)).digest('hex')
    },
  }
}

export = { createTransformer }
