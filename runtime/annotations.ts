// The preview annotations that the preset adds.
import { inferFromOwnComponent } from './preview/arg-types'
import { agreeWithIndex } from './preview/index-agreement'
import { prepareDocsSource } from './preview/docs-source'
import { openOwnPages } from './preview/own-pages'
import { publishSource } from './preview/publish-source'

agreeWithIndex()
openOwnPages()

export const decorators = [publishSource]
export const argTypesEnhancers = [inferFromOwnComponent]
export const argsEnhancers = [prepareDocsSource]
