import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Compiler } from 'webpack'
import { tsconfigsNear } from './tsconfig'

/** `main.ts` and the scripts beside it. Those of the preview and the manager do not configure webpack. */
const CONFIG_SCRIPT = /^(?!preview\.|manager\.).*\.([cm]?[jt]s|json)$/

/**
 * The builder's `fsCache` turns on webpack's filesystem cache, and tells it nothing about the configuration. So a
 * module would stay as an earlier `main.ts` had compiled it. This plugin starts a new cache whenever that may differ.
 */
export const keepCacheFresh = (configDir: string) => (compiler: Compiler) => {
  // By now other plugins have added their rules, and webpack has not yet opened the cache.
  compiler.hooks.afterEnvironment.tap('VueSfcFilesystemCache', () => {
    const { cache, module, resolve } = compiler.options
    if (!cache || cache.type !== 'filesystem') return
    module.rules.unshift({
      test: /\.vue$/,
      resourceQuery: /^\?vue&type=(script|template)&/,
      enforce: 'pre',
      loader: require.resolve('./type-files-loader'),
    })
    const scripts = readdirSync(configDir)
      .filter((name) => CONFIG_SCRIPT.test(name))
      .map((name) => readFileSync(join(configDir, name), 'utf8'))
    // The rules may also depend on a file elsewhere, or on the environment.
    cache.version = fingerprint([cache.version, scripts, module, resolve, tsconfigsNear(compiler.context)])
  })
}

/** A hash of a value that takes in the text of its functions and regular expressions. */
function fingerprint(value: unknown): string {
  const seen = new Set<object>()
  const json = JSON.stringify(value, (_, it: unknown) => {
    if (typeof it === 'function' || typeof it === 'bigint' || it instanceof RegExp) return String(it)
    if (typeof it !== 'object' || it === null) return it
    // A plugin in a loader's options may refer to itself.
    if (seen.has(it)) return null
    seen.add(it)
    return it instanceof Map || it instanceof Set ? [...it] : it
  })
  return createHash('sha1').update(json).digest('hex')
}
