import type { Compiler, Module } from 'webpack'

/** A request by which a story file leads to a part of itself. */
const OWN_PART = /\.stories\.vue(#sfc$|\?vue&)/

/**
 * webpack resolves every request of the project again in each rebuild, and a story file has five for its own parts.
 * Those cannot lead elsewhere while the file is unchanged, so they are resolved once, as `node_modules` are.
 */
export function resolveOwnPartsOnce({ options: { module: options } }: Compiler): void {
  const { unsafeCache } = options
  if (typeof unsafeCache !== 'function') return
  options.unsafeCache = (module: Module) => OWN_PART.test(Object(module).resource) || unsafeCache(module)
}
