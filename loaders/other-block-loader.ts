import type { LoaderContext } from 'webpack'

/** Loaders that are on every request for an SFC, and so say nothing about one of its blocks. */
const PASSIVE =
  /[\\/](vue-loader[^\\/]*|vue-docgen-loader|cache-loader)[\\/]|[\\/](other-block|mark|story-sfc)-loader\.js$/

/**
 * vue-loader skips a custom block that has no loader, but takes ours for one. This skips it again,
 * unless the project does have a loader for it.
 */
export function pitch(this: LoaderContext<unknown>): string | undefined {
  const isHandled = this.loaders.some(({ path }) => !PASSIVE.test(path))
  return isHandled || this._module?.type.startsWith('asset') ? undefined : 'export default null'
}
