// Builds dist/. With --no-types it skips the declarations, which take most of the time.
import { execFileSync } from 'node:child_process'
import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { bundleMdx } from './bundle-mdx.mjs'
import { SOURCE_FOLDERS } from './layers.mjs'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', { recursive: true, force: true })

const commonJsFolders = SOURCE_FOLDERS.filter((folder) => folder !== 'addon-panel' && existsSync(folder))
// What the preview imports.
const previewEntries = {
  index: 'runtime/api/index.ts',
  'story-file': 'runtime/story-file/index.ts',
  'docs-page': 'runtime/docs-page/index.ts',
  preview: 'runtime/api/preview.ts',
  framework: 'runtime/api/framework.ts',
}

// No import of the manager's API works in every Storybook, so the preset picks one of two builds.
const managerAliases = {
  'storybook-8': {},
  'storybook-9': {
    '@storybook/components': 'storybook/internal/components',
    '@storybook/manager-api': 'storybook/manager-api',
    '@storybook/theming': 'storybook/theming',
  },
}

await Promise.all([
  ...Object.entries(managerAliases).map(([name, alias]) =>
    build({
      entryPoints: { [name]: 'addon-panel/manager.tsx', [`save-${name}`]: 'addon-panel/save-facts.ts' },
      outdir: 'dist/manager',
      outExtension: { '.js': '.mjs' },
      bundle: true,
      packages: 'external',
      alias,
      format: 'esm',
      target: 'es2022',
    }),
  ),
  // One file per source file, so that Node loads only the formats that a project uses.
  build({
    entryPoints: commonJsFolders.map((folder) => `${folder}/**/*.ts`),
    outbase: '.',
    outdir: 'dist',
    format: 'cjs',
    platform: 'node',
    target: 'node20',
  }),
  build({
    entryPoints: previewEntries,
    outdir: 'dist/esm',
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    // The few functions that we use are bundled, so that the project's builder has no further package to find.
    alias: { '@vue/shared': './node_modules/@vue/shared/dist/shared.esm-bundler.js' },
    packages: 'external',
    format: 'esm',
    target: 'es2022',
  }),
])

await bundleMdx()

// `getAbsolutePath()` in a project's main.ts takes the folder of `…/framework/package.json`, and looks for a preset there.
const { name, version, type } = createRequire(import.meta.url)('../package.json')
writeFileSync('dist/framework/package.json', JSON.stringify({ name: `${name}/framework`, version, type }))

// Imported from an ES module, the default export of CommonJS is the whole of `exports`.
writeFileSync(
  'dist/esm/vite.mjs',
  "import entry from '../integrations/vite/index.js'\nexport default entry.default\n",
)
// Storybook 8.6 and 9 resolve `…/preview` as CommonJS, then prefer an .mjs file beside what they found.
writeFileSync(
  'dist/esm/preview.js',
  `const entry = require('../runtime/api/preview.js')
Object.assign(exports, entry)
exports.__esModule = true
exports.default = entry.default
`,
)

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' })
  writeEsmTypes('index', '../runtime/api/index.js')
  writeEsmTypes('framework', '../runtime/api/framework.js')
  writeEsmTypes('preview', '../runtime/api/preview.js', { hasDefault: true })
  writeEsmTypes('vite', '../integrations/vite/index.js', { hasDefault: true })
}

function writeEsmTypes(name, commonJs, { hasDefault = false } = {}) {
  const defaultExport = `import entry from '${commonJs}'
declare const vueSfc: typeof entry.default
export default vueSfc
`
  writeFileSync(`dist/esm/${name}.d.mts`, `export * from '${commonJs}'\n${hasDefault ? defaultExport : ''}`)
}
