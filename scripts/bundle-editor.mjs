import { convert, themes } from '@storybook/theming'
import { build } from 'esbuild'

/** One of Storybook's themes, without its animations and the styles of other addons. */
function themeData(name) {
  const { animation, addonActionsTheme, ...data } = convert(themes[name])
  return data
}

/** Prebuilds the modules that a browser loads when Edit is pressed. `preset/served-files.ts` serves them. */
export const bundleEditor = () =>
  build({
    entryPoints: {
      editor: 'addon-panel/editor/index.ts',
      page: 'addon-panel/page/index.tsx',
      compiler: 'runtime/editor/compiler/index.ts',
    },
    alias: {
      '@storybook/components': './addon-panel/page/components.ts',
      '@storybook/theming': './addon-panel/page/theming.ts',
    },
    define: { THEMES: JSON.stringify({ light: themeData('light'), dark: themeData('dark') }) },
    outdir: 'dist/editor',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    metafile: true,
  })
