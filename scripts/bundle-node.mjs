// Bundles the code that Node runs, with the libraries that only we use, into CommonJS entries and shared chunks.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, posix, relative, resolve, sep } from 'node:path'
import { build, transform } from 'esbuild'
import { SOURCE_FOLDERS } from './layers.mjs'
import { installedPackages, publicFiles } from './manifest.mjs'

const FOR_NODE = { platform: 'node', target: 'node20' }

/** `require('./a')`, `require.resolve('./a')` and `createRequire(__filename)('./a')`. */
const LOADED_BY_PATH = /(?:\brequire(?:\.resolve)?|\(__filename\))\(\s*'(\.[^']+)'/g

/** An entry that sets `module.exports`. It is bundled with a default export, which then takes that place. */
const EXPORT_ASSIGNMENT = /^export = /m

const read = (file) => readFileSync(file, 'utf8')
const withSlashes = (path) => path.replaceAll(sep, '/')

export function bundleNode() {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => withSlashes(join(folder, file))),
  ).filter((file) => file.endsWith('.ts'))
  const entries = entriesAmong(sources)
  // A project's builder may take the preview's CommonJS too, and webpack warns of the `require` that libraries share.
  const previewEntries = entries.filter((file) => /^runtime\/(?!static-usage\/)/.test(file))
  const serverEntries = entries.filter((file) => !previewEntries.includes(file))
  return [serverEntries, previewEntries].map((group) => bundleTogether(group, sources))
}

/**
 * Each file is in exactly one chunk, so a cache or a class exists once, whichever of the entries a process loads.
 * esbuild splits only ES modules. So it makes those, and then turns each into CommonJS.
 */
async function bundleTogether(entryPoints, sources) {
  const { outputFiles, metafile } = await build({
    ...FOR_NODE,
    entryPoints,
    outbase: '.',
    outdir: 'dist',
    chunkNames: 'chunks/[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    external: installedPackages,
    alias: {
      // Of lodash's ES modules, only the functions in use are bundled.
      lodash: 'lodash-es',
      // Its ES module needs `import.meta`, which CommonJS lacks.
      fdir: './node_modules/fdir/dist/index.cjs',
      '@vue/compiler-sfc': 'vue/compiler-sfc',
    },
    plugins: [keepLocations(sources), loadPugLate],
    metafile: true,
    write: false,
  })
  await Promise.all(outputFiles.map((file) => writeCommonJs(file, metafile)))
  return { metafile }
}

/** The files that keep their path in dist/: the public ones, webpack's loaders, and those that a file loads by path. */
function entriesAmong(sources) {
  const loadedBy = (file) =>
    Array.from(read(file).matchAll(LOADED_BY_PATH), ([, request]) => posix.join(dirname(file), request))
  const paths = [...publicFiles.map((file) => posix.relative('dist', file)), ...sources.flatMap(loadedBy)]
  const named = paths.flatMap((path) => [`${path.replace(/\.js$/, '')}.ts`, `${path}/index.ts`])
  // dist/esm/preview.js requires the last one.
  const others = [...sources.filter((file) => file.endsWith('loader.ts')), 'runtime/api/preview.ts']
  return [...new Set([...named.filter(existsSync), ...others])]
}

/** Gives a source file the `require`, `__filename` and `__dirname` of its own path in dist/, whichever chunk holds it. */
const keepLocations = (sources) => ({
  name: 'keep-locations',
  setup(bundler) {
    const ours = new Map(sources.map((file) => [resolve(file), file]))
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (!ours.has(path)) return
      // TypeScript's rules drop this import from a file that uses none of its names.
      const location = `import { require, __filename, __dirname } from 'location:${ours.get(path)}'`
      const code = read(path).replace(EXPORT_ASSIGNMENT, 'export default ')
      return { contents: `${code}\n${location}\nexport {}`, loader: 'ts' }
    })
    bundler.onResolve({ filter: /^location:/ }, ({ path }) => ({
      namespace: 'location',
      path: path.slice('location:'.length).replace(/\.ts$/, '.js'),
    }))
    bundler.onLoad({ filter: /./, namespace: 'location' }, ({ path }) => ({
      contents: `import { createRequire } from 'node:module'
        import { dirname, join } from 'node:path'
        export const __filename = /* @__PURE__ */ join(DIST_FOLDER, '${path}')
        export const __dirname = /* @__PURE__ */ dirname(__filename)
        export const require = /* @__PURE__ */ createRequire(__filename)`,
    }))
  },
})

/** vue-docgen-api requires Pug at once, but calls it only for a Pug template. A project that has one has Pug. */
const loadPugLate = {
  name: 'load-pug-late',
  setup(bundler) {
    bundler.onResolve({ filter: /^pug$/, namespace: 'file' }, ({ path }) => ({ namespace: 'late', path }))
    bundler.onLoad({ filter: /./, namespace: 'late' }, () => ({
      contents: "exports.render = (...args) => require('pug').render(...args)",
    }))
  },
}

async function writeCommonJs({ path, text }, metafile) {
  const { entryPoint } = metafile.outputs[withSlashes(relative('.', path))]
  const toDist = withSlashes(relative(dirname(path), 'dist'))
  const distFolder = `const DIST_FOLDER = require('node:path').join(__dirname, '${toDist}');`
  const { code } = await transform(text, {
    ...FOR_NODE,
    format: 'cjs',
    banner: `'use strict';${text.includes('DIST_FOLDER') ? distFolder : ''}`,
    logOverride: { 'empty-import-meta': 'error' },
    footer:
      entryPoint && EXPORT_ASSIGNMENT.test(read(entryPoint)) ? 'module.exports = module.exports.default' : '',
  })
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, code, { mode: code.startsWith('#!') ? 0o755 : 0o644 })
}
