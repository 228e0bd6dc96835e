import type { LoaderContext } from 'webpack'
import { splitVirtualPath } from '../compiler/virtual-files'
import type { CsfLoaderOptions } from './csf-loader'
import { requestFrom } from './request'
import { loadPage } from './virtual-modules'

/** Makes the module of a docs page. As the first loader to pitch, it keeps all others off it. */
export function pitch(this: LoaderContext<CsfLoaderOptions>): Promise<string> {
  const { compile, pages } = this.getOptions()
  this.addDependency(splitVirtualPath(this.resourcePath)!.storyFile)
  return loadPage(this.rootContext, this.resourcePath, compile, pages!, requestFrom(this), (path) =>
    this.addMissingDependency(path),
  )
}
