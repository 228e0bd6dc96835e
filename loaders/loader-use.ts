import { createHash } from 'node:crypto'

/** One of our loaders, with options. */
export function ourLoader(name: string, options: object = {}) {
  const fingerprint = createHash('sha1').update(JSON.stringify(options)).digest('hex').slice(0, 8)
  // vue-loader writes the ident into its requests, and webpack's filesystem cache knows a module by it.
  return [{ loader: require.resolve(`./${name}-loader`), options, ident: `vue-sfc-${name}-${fingerprint}` }]
}
