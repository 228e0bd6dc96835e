import { vueOptionsKey } from '../compiler/sfc/vue-options'
import { versionOf } from '../compiler/text/version'

/**
 * The condition for a request with no query, or no fragment. Our rules use patterns where they can: for a function,
 * Rspack must wait for Node's one thread, and does so for every module of the build.
 */
export const EMPTY = /^$/

/** One of our loaders, with options. */
export function ourLoader(name: string, options: object = {}) {
  const fingerprint = versionOf(JSON.stringify(options) + vueOptionsKey())
  // vue-loader writes the ident into its requests, and webpack's filesystem cache knows a module by it.
  return [{ loader: require.resolve(`./${name}-loader`), options, ident: `vue-sfc-${name}-${fingerprint}` }]
}
