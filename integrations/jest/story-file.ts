import { basename } from 'node:path'
import type { TransformOptions } from '@jest/transform'
import type { SourceMapInput } from '@jridgewell/trace-mapping'
import { transformSync } from 'esbuild'
import { traceSourceMap } from '../../compiler/text/source-map'
import { SFC_SUFFIX, sfcSuffixes, virtualSfc } from '../../compiler/emit/virtual-files'
import { DEFAULT_STORY_SETTINGS } from '../../host/builder'
import { loadStoryFile } from '../../host/story-cache'
import { csfModule } from '../../host/story-modules'
import { bundle } from './bundle'
import { delegateFor } from './delegate'
import { builderOf, type Transformation } from './transformation'

/** Turns a story file into its CSF module, without a docs page. */
export function storyFileTransformation(path: string, options: TransformOptions): Transformation {
  const file = loadStoryFile(options.config.rootDir, path, DEFAULT_STORY_SETTINGS.compile)
  const runtime = require.resolve('../../runtime/story-file/index')
  const csf = csfModule(builderOf(options), path, DEFAULT_STORY_SETTINGS, { runtime })
  // Jest instruments our whole result for coverage. An SFC instrumented alone would be counted under its virtual path.
  const delegate = delegateFor(path + SFC_SUFFIX, { ...options, instrument: false })

  return {
    cacheInputs: () => [csf, delegate.cacheKey(file.build().sfc.text, path + SFC_SUFFIX)],
    run() {
      const parts = sfcSuffixes(file).map((suffix) => {
        const sfc = virtualSfc(file, suffix)
        const { code, map } = delegate.process(sfc.text, path + suffix)
        const traced = map ? traceSourceMap(map as SourceMapInput, sfc, path) : undefined
        return { specifier: `./${basename(path)}${suffix}`, code, map: traced }
      })
      return bundle(transformSync(csf, { format: 'cjs', platform: 'node' }).code, parts)
    },
  }
}
