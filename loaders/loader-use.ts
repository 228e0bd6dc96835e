import { vueOptionsKey } from '../compiler/sfc/vue-options'
import { versionOf } from '../compiler/text/version'

/** One of our loaders, with options. */
export function ourLoader(name: string, options: object = {}) {
  const fingerprint = versionOf(JSON.stringify(options) + vueOptionsKey())
  // vue-loader writes the ident into its requests, and webpack's filesystem cache knows a module by it.
  return [{ loader: require.resolve(`./${name}-loader`), options, ident: `vue-sfc-${name}-${fingerprint}` }]
}
