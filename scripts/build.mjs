// Builds dist/. With --no-types it skips the declarations, which take most of the time.
import { rmSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { bundleEditor } from './bundle-editor.mjs'
import { bundleNode } from './bundle-node.mjs'
import { installedPackages, manifest } from './manifest.mjs'
import { thirdPartyNotices } from './notices.mjs'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', { recursive: true, force: true })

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

// Both builds of the panel import one copy of the highlighter.
const sharedHighlighter = {
  name: 'shared-highlighter',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.[./]*\/highlight$/ }, () => ({
      path: './highlight.mjs',
      external: true,
    })),
}

const forBrowser = {
  outExtension: { '.js': '.mjs' },
  bundle: true,
  format: 'esm',
  target: 'es2022',
  metafile: true,
}

const bundles = await Promise.all([
  ...bundleNode(),
  bundleEditor(),
  ...Object.entries(managerAliases).map(([name, alias]) =>
    build({
      ...forBrowser,
      entryPoints: {
        [name]: 'addon-panel/manager.tsx',
        [`code-panel-${name}`]: 'addon-panel/code-panel.tsx',
        [`save-${name}`]: 'addon-panel/save-facts.ts',
      },
      outdir: 'dist/manager',
      // Storybook's manager provides these.
      external: ['react', 'storybook', '@storybook/*'],
      alias,
      plugins: [sharedHighlighter],
    }),
  ),
  // The script that `check` puts into a preview. The fake timers ask for Node's modules only where they find Node.
  build({
    entryPoints: ['runtime/check/page/index.ts'],
    outfile: 'dist/cli/check/page.js',
    external: ['perf_hooks', 'timers', 'timers/promises', 'util'],
    bundle: true,
    minify: true,
    target: 'es2022',
    metafile: true,
  }),
  build({ ...forBrowser, entryPoints: ['addon-panel/highlight.ts'], outdir: 'dist/manager' }),
  build({
    ...forBrowser,
    entryPoints: previewEntries,
    outdir: 'dist/esm',
    splitting: true,
    // The few functions that we use are bundled, so that the project's builder has no further package to find.
    alias: { '@vue/shared': './node_modules/@vue/shared/dist/shared.esm-bundler.js' },
    external: installedPackages,
  }),
])

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(bundles))

// `getAbsolutePath()` in a project's main.ts takes the folder of `…/framework/package.json`, and looks for a preset there.
const { name, version, type } = manifest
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
  const { writeDeclarations } = await import('./declarations.mjs')
  writeDeclarations()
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
