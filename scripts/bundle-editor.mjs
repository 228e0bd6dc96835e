import { build } from 'esbuild'

/** Prebuilds the two modules that a browser loads when Edit is pressed. `preset/editor-files.ts` serves them. */
export const bundleEditor = () =>
  build({
    entryPoints: { editor: 'addon-panel/editor/index.ts', compiler: 'runtime/editor/compiler/index.ts' },
    outdir: 'dist/editor',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    metafile: true,
  })
