import { basename } from 'node:path'
import type { TransformOptions } from '@jest/transform'
import type { SourceMapInput } from '@jridgewell/trace-mapping'
import { transformSync } from 'esbuild'
import { emitCsfModule } from '../../compiler/emit/csf-module'
import { traceSourceMap } from '../../compiler/text/source-map'
import { SFC_SUFFIX, sfcSuffixes, virtualSfc } from '../../compiler/emit/virtual-files'
import { includedFileReader } from '../../host/files'
import { loadStoryFile } from '../../host/story-cache'
import { titleMaker } from '../../host/titles'
import { bundle } from './bundle'
import { delegateFor } from './delegate'
import { COMPILE_OPTIONS, type Job } from './job'

/** Turns a story file into its CSF module, without a docs page. */
export function storyJob(path: string, options: TransformOptions): Job {
  const root = options.config.rootDir
  const file = loadStoryFile(root, path, COMPILE_OPTIONS)
  const source = file.source.original
  const specifierOf = (suffix: string) => `./${basename(path)}${suffix}`
  const csf = emitCsfModule(file, {
    runtime: require.resolve('../../runtime/story-file/index'),
    sfc: specifierOf(SFC_SUFFIX),
    makeTitle: titleMaker(source.path, []),
    isHot: false,
    readIncluded: includedFileReader({ root, file: path, source, watch() {} }),
  })
  // Jest instruments the whole for coverage. A part would be counted under its virtual path.
  const delegate = delegateFor(path + SFC_SUFFIX, { ...options, instrument: false })

  return {
    inputs: () => [csf, delegate.cacheKey(file.build().sfc.text, path + SFC_SUFFIX)],
    run() {
      const parts = sfcSuffixes(file).map((suffix) => {
        const sfc = virtualSfc(file, suffix)
        const { code, map } = delegate.process(sfc.text, path + suffix)
        const traced = map ? traceSourceMap(map as SourceMapInput, sfc, path) : undefined
        return { specifier: specifierOf(suffix), code, map: traced }
      })
      return bundle(transformSync(csf, { format: 'cjs', platform: 'node' }).code, parts)
    },
  }
}
