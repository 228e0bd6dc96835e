// Builds dist/. With --no-types it skips the declarations, which take most of the time.
import { execFileSync } from 'node:child_process'
import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', { recursive: true, force: true })

const commonJsFolders = ['compiler', 'integrations', 'loaders', 'preset', 'runtime'].filter(existsSync)
const previewEntries = ['index', 'annotations', 'story-file'].filter((name) =>
  existsSync(`runtime/${name}.ts`),
)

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
      entryPoints: ['addon-panel/manager.tsx'],
      outfile: `dist/manager/${name}.mjs`,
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
    entryPoints: previewEntries.map((name) => `runtime/${name}.ts`),
    outdir: 'dist/esm',
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    target: 'es2022',
  }),
  // A project's preview imports `definePreview` from here.
  build({ entryPoints: ['preset/framework/index.ts'], outfile: 'dist/esm/framework.mjs', format: 'esm' }),
])

// Imported from an ES module, the default export of CommonJS is the whole of `exports`.
const viteEntry = "import entry from '../integrations/vite/index.js'\n"
writeFileSync('dist/esm/vite.mjs', `${viteEntry}export default entry.default\n`)

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' })
  writeFileSync(
    'dist/esm/vite.d.mts',
    `${viteEntry}export type { VueSfcOptions } from '../integrations/vite/index.js'
declare const vueSfc: typeof entry.default
export default vueSfc\n`,
  )
  writeFileSync('dist/esm/framework.d.mts', "export * from '../preset/framework/index.js'\n")
  if (previewEntries.length) writeFileSync('dist/esm/index.d.mts', "export * from '../runtime/index.js'\n")
}
