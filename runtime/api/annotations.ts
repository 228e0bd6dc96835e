// The preview annotations that the preset adds.
import { offerParts } from '../check/parts'
import { offerEditing, showEdit } from '../editor'
import { addPageTools } from '../page-tools'
import { offerVueTags } from '../prose'
import { inferControls, keepDocsTable } from '../storybook/arg-types'
import { prepareDocsSource } from '../storybook/docs-source'
import { followDocgenUpdates } from '../storybook/follow-docgen'
import { keepOneAppPerElement } from '../storybook/one-app-per-element'
import { patchStoryStore } from '../storybook/patch-store'
import { listenOnce, publishSource } from '../storybook/publish-source'
import { noteArgTypes } from '../storybook/story-arg-types'
import { assertVueMarks } from '../storybook/vue-internals'

assertVueMarks()
patchStoryStore()
listenOnce()
keepOneAppPerElement()
followDocgenUpdates()
offerEditing()
offerParts()
offerVueTags()
addPageTools()

export const decorators = [showEdit, publishSource]
export const argTypesEnhancers = [inferControls, keepDocsTable]
export const argsEnhancers = [noteArgTypes, prepareDocsSource]
