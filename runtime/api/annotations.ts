// The preview annotations that the preset adds.
import { inferFromOwnComponent, keepDocsTable } from '../storybook/arg-types'
import { prepareDocsSource } from '../storybook/docs-source'
import { patchStoryStore } from '../storybook/patch-store'
import { publishSource } from '../storybook/publish-source'
import { assertVueMarks } from '../storybook/vue-internals'

assertVueMarks()
patchStoryStore()

export const decorators = [publishSource]
export const argTypesEnhancers = [inferFromOwnComponent, keepDocsTable]
export const argsEnhancers = [prepareDocsSource]
