import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { repository } from '../__tests__/support/folders'
import type { Row } from './report'

/** All that a preview loads of this package to show a story, with nothing shaken out. */
export function runtimeSize(): Row[] {
  const entries = ['api', 'story-file', 'api/preview']
  const [bundle] = buildSync({
    stdin: {
      contents: entries.map((name, at) => `export * as entry${at} from './runtime/${name}'`).join('\n'),
      resolveDir: repository,
    },
    bundle: true,
    minify: true,
    format: 'esm',
    packages: 'external',
    write: false,
  }).outputFiles
  const { contents } = bundle!
  const detail = `${(contents.length / 1000).toFixed(1)} kB minified`
  const results = [gzipSync(contents, { level: 9 }).length / 1000]
  return [{ measure: 'our runtime in the preview, gzipped, in kB', against: '', results, detail }]
}
