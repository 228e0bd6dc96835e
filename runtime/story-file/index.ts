// The entry that generated CSF modules import.
import { combineParameters } from 'storybook/internal/preview-api'
import type { Parameters } from 'storybook/internal/types'
import type { Component } from 'vue'
import { VueSfcError } from '../../contract/error'
import { isComponent } from '../render/component-identity'
import { lendable, lentSetup } from './borrowed'
import { isLinked } from './own-setup'
import { controlHints } from './control-hints'
import { offerLiftedRuntime } from './lifted'
import { renderableOf } from './render-story'
import { hintsIn, withHints } from '../render/enhancer-hints'
import { mergeFields, type Fields } from './merge-fields'
import { renderFunctionOf } from '../render/mount'
import { resolveStory, type ResolvedStory } from './resolve-story'
import type { FileFields, Layer, LinkedSetup, StoryFileData } from '../../contract/story-data'
import { waitForSetup } from '../storybook/story-context'

export { fromStorybook6 } from '../storybook-6'

offerLiftedRuntime()

/** The default export and the stories of a CSF module. */
export function storyFile(
  file: StoryFileData,
  sfc: Component,
  fields: FileFields,
  loadPage?: () => Promise<unknown>,
) {
  const metaFields = mergeFields(fields.levels[0] as Layer[])
  warnOfUnseenTags(metaFields, file.tags, file.title)
  const parameters = {
    vueSfc: { isStoryFile: true, loadPage },
    docs: { description: { component: file.description } },
  }
  // A meta that is spread in from another story file brings that file's list of stories, and its docs page.
  const { name, title, id, includeStories, ...annotations } = metaFields
  const lentPage = metaFields.parameters.vueSfc?.loadPage
  const ownPage = { vueSfc: { loadPage: loadPage ?? null } }
  const meta = {
    ...annotations,
    ...forOtherFiles(file, sfc, fields, metaFields),
    ...(file.id && { id: file.id }),
    title: file.title,
    tags: file.tags,
    parameters: combineParameters(parameters, metaFields.parameters, lentPage && ownPage),
  }
  return {
    meta,
    stories: file.stories.map((data, index) =>
      csfStory(resolveStory(file, data, index, fields, metaFields), sfc),
    ),
  }
}

/** The fields that let a file which spreads this meta render as this file does. Our own stories do not need them. */
function forOtherFiles(file: StoryFileData, sfc: Component, fields: FileFields, meta: Fields): Layer {
  const isOwn = isLinked(meta.setup) && !meta.setup.isLent
  const setup = isOwn ? lentSetup(meta.setup as LinkedSetup, file.name) : meta.setup
  if (!file.sharedRender) return setup ? { setup } : {}
  const data = { id: '', name: '#render', tags: [], ...file.sharedRender }
  const story = resolveStory(file, data, -1, fields, meta)
  const renderable = renderableOf(story, sfc)
  return {
    ...(setup ? { setup } : {}),
    ...(renderable.isAsync() && { beforeEach: [meta.beforeEach, waitForSetup].flat() }),
    render: lendable(renderFunctionOf(renderable), { story, sfc, setup }),
  }
}

function csfStory(story: ResolvedStory, sfc: Component) {
  const { data, fields, meta, content } = story
  warnOfUnseenTags(fields, data.tags, data.name)
  const { title, id, component, story: shown, matrix, setup, ...annotations } = fields
  const renderable = renderableOf(story, sfc)
  const declared = combineParameters(meta.argTypes, fields.argTypes)
  const defaults: Parameters = { docs: { description: { story: data.description } } }
  const hidesControls =
    content.kind === 'markup' &&
    !content.body.readsArgs &&
    !content.body.wiring &&
    story.setups.length === 0 &&
    ![meta, fields].some(({ parameters }) => parameters.controls?.include)
  if (hidesControls) {
    // Keep only the controls that the user declared. Storybook matches `include` against a row's displayed name.
    defaults.controls = { include: Object.entries(declared).map(([key, it]) => it?.name || key) }
  }
  // Save from Controls cannot write to one item of a loop.
  if (data.item !== undefined) defaults.controls = { ...defaults.controls, disableSaveFromUI: true }

  const hints = (content.kind === 'function' && hintsIn(fields.parameters)) || {
    component: isComponent(shown) ? shown : component,
    replacesComponent: component !== undefined,
    isPrimaryWithoutArgs: hidesControls && story.index === 0,
    ...controlHints(story),
    declared,
    code: renderable.code,
  }
  const exported = {
    ...annotations,
    ...(renderable.isAsync() && { beforeEach: [fields.beforeEach, waitForSetup].flat() }),
    name: data.name,
    tags: data.tags,
    argTypes: combineParameters(
      fields.argTypes,
      Object.fromEntries(fixedArgs(story).map((it) => [it, NO_CONTROL])),
    ),
    parameters: withHints(combineParameters(defaults, fields.parameters, { __id: data.id }), {
      ...hints,
      original: (): object => exported,
    }),
    render: lendable(renderFunctionOf(renderable), { story, sfc }),
  }
  return exported
}

const NO_CONTROL = { control: false }

/** Args that a control could not change: the axes of a matrix, and props that a wired element binds itself. */
function fixedArgs({ fields, content }: ResolvedStory): string[] {
  const bound = content.kind === 'markup' ? content.body.wiring?.bound : undefined
  return [...Object.keys(fields.matrix ?? {}), ...(bound ?? [])]
}

/** Fields from another module can hold tags that the index does not know. */
function warnOfUnseenTags({ tags }: Fields, known: string[], owner: string): void {
  const unseen = ((tags ?? []) as string[]).filter((tag) => !known.includes(tag))
  if (unseen.length === 0) return
  const problem = `The tags ${unseen.join(', ')} of "${owner}" cannot be read without running the file, so they are ignored.`
  console.warn(
    new VueSfcError('IGNORED_FIELD', problem, `Write them in the story file: :tags="['beta']".`).message,
  )
}
