// The preview annotations that the preset adds.
import { inferFromOwnComponent, keepDocsTable } from '../storybook/arg-types'
import { agreeWithIndex } from '../storybook/index-agreement'
import { prepareDocsSource } from '../storybook/docs-source'
import { openOwnPages } from '../storybook/own-pages'
import { publishSource } from '../storybook/publish-source'
import { completeHints, renameCopies } from '../storybook/spread-stories'

agreeWithIndex()
completeHints()
renameCopies()
openOwnPages()

export const decorators = [publishSource]
export const argTypesEnhancers = [inferFromOwnComponent, keepDocsTable]
export const argsEnhancers = [prepareDocsSource]
