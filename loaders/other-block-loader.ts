import type { LoaderContext } from 'webpack'

/** Loaders that are on every request for an SFC, and so say nothing about one of its blocks. */
const ON_EVERY_BLOCK =
  /[\\/](vue-loader[^\\/]*|vue-docgen-loader|cache-loader)[\\/]|[\\/](other-block|mark|story-sfc)-loader\.js$/

/**
 * vue-loader skips a custom block that has no loader, but mistakes our mark loader for the block's loader.
 * So we skip the block in its place, unless the project does have a loader for it.
 */
export function pitch(this: LoaderContext<unknown>): string | undefined {
  const isHandled = this.loaders.some(({ path }) => !ON_EVERY_BLOCK.test(path))
  return isHandled || this._module?.type.startsWith('asset') ? undefined : 'export default null'
}
