import { basename } from 'node:path'
import { build, type Plugin } from 'esbuild'
import type { LoaderContext } from 'webpack'
import { BODY_QUERY } from './docs-ui'

/** Code that webpack has to see, because it would replace it. */
const NEEDS_WEBPACK = /\bprocess\.env\b(?!\.NODE_ENV)|\bimport\.meta\b/

/** The bodies whose request is still to come, by the file's text. */
const waiting = new Map<string, string>()

/**
 * Makes two modules of a prebuilt file. The first has only the file's imports, which webpack resolves as always:
 * `require('./file.js?unparsed')(module, exports, process.env.NODE_ENV, [() => require('react')])`.
 * The second is the file's code as that function, and webpack does not parse it.
 */
export default async function unparsedLoader(this: LoaderContext<unknown>, code: string): Promise<string> {
  if (this.resourceQuery === BODY_QUERY) {
    // The first module may have come from webpack's cache.
    const body = waiting.get(code) ?? (await split(code)).body
    waiting.delete(code)
    return body
  }
  if (NEEDS_WEBPACK.test(code)) return code
  const { body, imports } = await split(code)
  waiting.set(code, body)
  const request = JSON.stringify(`./${basename(this.resourcePath)}${BODY_QUERY}`)
  return `require(${request})(module, exports, process.env.NODE_ENV, [${imports.map((it) => `() => ${it}`)}])`
}

/** Leaves every import out of the bundle, under a name that no string in the code has. */
const markImports: Plugin = {
  name: 'mark-imports',
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ path }) => ({ path: `vue-sfc:${path}`, external: true })),
}
const MARKED_IMPORT = /\b(require|import)\(\s*"vue-sfc:([^"]+)"\s*\)/g

async function split(code: string): Promise<{ body: string; imports: string[] }> {
  const { outputFiles } = await build({
    stdin: { contents: code },
    bundle: true,
    format: 'cjs',
    minifyWhitespace: true,
    minifyIdentifiers: true,
    keepNames: true,
    legalComments: 'eof',
    define: { 'process.env.NODE_ENV': 'vueSfcNodeEnv' },
    plugins: [markImports],
    write: false,
    logLevel: 'silent',
  })
  const imports: string[] = []
  const text = outputFiles[0]!.text.replace(
    MARKED_IMPORT,
    (_, call, path) => `vueSfcImports[${imports.push(`${call}("${path}")`) - 1}]()`,
  )
  return {
    body: `module.exports = function (module, exports, vueSfcNodeEnv, vueSfcImports) {${text}\n}`,
    imports,
  }
}
