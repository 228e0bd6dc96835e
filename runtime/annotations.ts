// The preview annotations that the preset adds.
import { inferFromOwnComponent, keepDocsTable } from './preview/arg-types'
import { agreeWithIndex } from './preview/index-agreement'
import { prepareDocsSource } from './preview/docs-source'
import { openOwnPages } from './preview/own-pages'
import { publishSource } from './preview/publish-source'
import { completeHints, renameCopies } from './preview/spread-stories'

agreeWithIndex()
completeHints()
renameCopies()
openOwnPages()

export const decorators = [publishSource]
export const argTypesEnhancers = [inferFromOwnComponent, keepDocsTable]
export const argsEnhancers = [prepareDocsSource]
