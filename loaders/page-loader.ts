import type { LoaderContext } from 'webpack'
import { splitVirtualPath } from '../compiler/emit/virtual-files'
import type { CsfLoaderOptions } from './story-rules'
import { requestFrom } from './request'
import { loadPage } from '../host/virtual-modules'

/** Makes the module of a docs page. As the first loader to pitch, it keeps all others off it. */
export function pitch(this: LoaderContext<CsfLoaderOptions>): Promise<string> {
  const { compile, pages } = this.getOptions()
  this.addDependency(splitVirtualPath(this.resourcePath)!.storyFile)
  return loadPage(this.rootContext, this.resourcePath, compile, pages!, requestFrom(this), (path) =>
    this.addMissingDependency(path),
  )
}
