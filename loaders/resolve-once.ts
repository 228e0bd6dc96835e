import type { Compiler, Module } from 'webpack'
import { VUE_STORY_FILE } from '../contract/file-kinds'
import { SFC_FRAGMENT } from './story-rules'

/** Tests for the request of a story file's SFC, or of one of that SFC's blocks. */
function isOwnPart(resource = ''): boolean {
  const [path, rest] = resource.split(RegExp(`${SFC_FRAGMENT}$|\\?vue&`))
  return rest !== undefined && VUE_STORY_FILE.test(path!)
}

/**
 * webpack resolves every request of the project again in each rebuild, and a story file has five for its own parts.
 * Those five always lead to the same file, so we let webpack cache them, as it does for `node_modules`.
 */
export function resolveOwnPartsOnce({ options: { module: options } }: Compiler): void {
  const { unsafeCache } = options
  if (typeof unsafeCache !== 'function') return
  options.unsafeCache = (module: Module) => isOwnPart(Object(module).resource) || unsafeCache(module)
}
