import type { LoaderContext } from 'webpack'
import type { StorySettings } from '../host/builder'
import { transformCsf } from '../host/csf-modules'
import { importContextOf } from './builder'

/** Runs before the project's own loaders, and marks the component objects of a CSF file. */
export default function markCsfLoader(this: LoaderContext<StorySettings>, code: string, map?: string): void {
  // An earlier loader's map would no longer fit the code.
  if (map) return this.callback(null, code, map)
  const done = this.async()
  transformCsf(importContextOf(this, this.getOptions()), this.resourcePath, code).then(
    (marked) => done(null, marked?.code ?? code, marked && this.sourceMap ? { ...marked.map() } : undefined),
    done,
  )
}
