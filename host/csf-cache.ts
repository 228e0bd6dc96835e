import { readCsfModule, type CsfModule } from '../compiler/formats/csf/module'
import type { SourceText } from '../compiler/text/source-text'
import { ParseCache } from './parse-cache'

const cache = new ParseCache<CsfModule>()

/** The scan of imports, the transform, the planner and the manifest share one parse of each module. */
export const loadCsfModule = (source: SourceText): CsfModule =>
  cache.get(source.path, source.text, () => parse(source))

function parse(source: SourceText): CsfModule {
  try {
    return readCsfModule(source)
  } catch (error) {
    // Under Babel, a `.js` file may have JSX, as for a docs page of its own.
    if (!source.path.endsWith('.js')) throw error
    return readCsfModule(source, 'jsx')
  }
}
