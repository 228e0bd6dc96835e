import { statSync } from 'node:fs'
import type { Compiler, Configuration } from 'webpack'

/**
 * Storybook's docs UI and the code behind it. The entries that stories and pages import from are not here, so that
 * webpack still warns of a name that they do not export.
 */
const FOLDERS = [
  'storybook/dist/(_browser-chunks|components|manager-api|router)/[^/]+',
  'storybook/dist/theming/emotion',
  '@storybook/addon-docs/dist/_browser-chunks/[^/]+',
  '@storybook/icons/dist/index',
  'react-dom/cjs/[^/]+',
]
const DOCS_UI_FILE = RegExp(`/node_modules/(${FOLDERS.join('|')})\\.m?js$`)

/** webpack is done with a smaller file before esbuild has answered. */
const MIN_BYTES = 40_000

/** Marks the request for a file's code, as opposed to the list of its imports. */
export const BODY_QUERY = '?unparsed'

const isLargeUiFile = (path: string) =>
  DOCS_UI_FILE.test(path.replaceAll('\\', '/')) && statSync(path).size > MIN_BYTES

/**
 * The loader turns imports into `require()` calls. They must still lead to a package's ES module: its CommonJS would
 * be a second copy, and on Storybook 9 is made for Node. Only react-dom was CommonJS to begin with.
 */
function resolveAsImports(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap('VueSfcDocsUi', (factory) => {
    factory.hooks.beforeResolve.tap('VueSfcDocsUi', (data) => {
      const { issuer } = data.contextInfo
      if (data.dependencyType !== 'commonjs' || /[\\/]react-dom[\\/]cjs[\\/]/.test(issuer)) return
      if (issuer && isLargeUiFile(issuer)) data.dependencyType = 'esm'
    })
  })
}

/** Most of the text in a small project's build is Storybook's own. esbuild reads it in a fraction of webpack's time. */
export function withUnparsedDocsUi(config: Configuration): Configuration {
  const { rules = [], noParse = [] } = config.module ?? {}
  const rule = {
    test: isLargeUiFile,
    resourceQuery: (query: string) => query === '' || query === BODY_QUERY,
    type: 'javascript/auto',
    enforce: 'post' as const,
    loader: require.resolve('./unparsed-loader'),
  }
  const isBody = (request: string) => request.endsWith(BODY_QUERY)
  return {
    ...config,
    plugins: [...(config.plugins ?? []), resolveAsImports],
    module: { ...config.module, rules: [...rules, rule], noParse: [noParse, isBody].flat() },
  }
}
