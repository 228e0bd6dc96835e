import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'

/** Replaces the built compiler/prose/mdx-compiler.ts with a bundle, and writes the licences of what that holds. */
export async function bundleMdx() {
  const { metafile } = await build({
    entryPoints: ['compiler/prose/mdx-compiler.ts'],
    outfile: 'dist/compiler/prose/mdx-compiler.js',
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    metafile: true,
  })
  const packageFolder = (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []
  const folders = new Set(Object.keys(metafile.inputs).flatMap(packageFolder))
  writeFileSync(
    'dist/compiler/prose/mdx-compiler.licenses.txt',
    [...folders].map(noticeOf).sort().join('\n\n'),
  )
}

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8')
  const { name, version, license } = JSON.parse(read('package.json'))
  const texts = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file))
  return [`${name} ${version} (${license})`, ...texts.map(read)].join('\n\n')
}
