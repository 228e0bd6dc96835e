import { readCsfModule, type CsfModule } from '../compiler/formats/csf/module'
import type { SourceText } from '../compiler/text/source-text'
import { ParseCache } from './parse-cache'

const cache = new ParseCache<CsfModule>()

/** The scan of imports, the transform and the planner share one parse of each module. */
export const loadCsfModule = (source: SourceText): CsfModule =>
  cache.get(source.path, source.text, () => readCsfModule(source))
