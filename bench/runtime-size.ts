import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { repository } from '../__tests__/support/folders'
import type { Row } from './report'

/** All that a preview loads of this package to show a story, with nothing shaken out. */
export function runtimeSize(): Row[] {
  const entries = ['index', 'story-file', 'preview']
  const [bundle] = buildSync({
    stdin: {
      contents: entries.map((name, at) => `export * as entry${at} from './dist/esm/${name}.mjs'`).join('\n'),
      resolveDir: repository,
    },
    bundle: true,
    minify: true,
    format: 'esm',
    packages: 'external',
    write: false,
  }).outputFiles
  const [minified, gzipped] = [
    bundle!.contents.length / 1000,
    gzipSync(bundle!.contents, { level: 9 }).length / 1000,
  ]
  const measure = 'our runtime in the preview, gzipped, in kB'
  return [{ measure, against: '', result: gzipped, target: 10, detail: `${minified.toFixed(1)} kB minified` }]
}
