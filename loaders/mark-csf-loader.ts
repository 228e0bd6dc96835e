import type { LoaderContext } from 'webpack'
import type { StorySettings } from '../host/builder'
import { markCsfModule } from '../host/csf-modules'

/** Runs before the project's own loaders, and makes a CSF file carry the plans of its Usage. */
export default function markCsfLoader(this: LoaderContext<StorySettings>, code: string, map?: string): void {
  // An earlier loader's map would no longer fit the code.
  const marked = map ? undefined : markCsfModule(this.rootContext, this.resourcePath, code, this.getOptions())
  this.callback(null, marked?.code ?? code, marked && this.sourceMap ? { ...marked.map() } : map)
}
