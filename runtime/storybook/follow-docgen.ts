import type { Component } from 'vue'
import { DESCRIBED_GLOBAL, DOCGEN_PROPERTY } from '../../contract/docgen'
import { propsOf } from '../render/component-shape'
import { assertMembers } from './assert-members'
import { docgenOf } from './docgen'

/** The parts of a component that its Controls are inferred from. */
const DESCRIBING_KEYS = ['props', 'emits', '__docgenInfo', DOCGEN_PROPERTY]

/** Each version of an SFC, by its id for hot updates, and a summary of the newest one's props. */
type KnownComponents = Map<string, { versions: Component[]; summary: string }>

/**
 * Makes Controls follow an edit of a component's props. An SFC accepts its own hot update, so Storybook never hears of
 * it, and story files keep the version of the component that they first imported.
 */
export function followDocgenUpdates(): void {
  if (DESCRIBED_GLOBAL in globalThis) return
  const known: KnownComponents = new Map()
  // Storybook's own docgen may come further down in the SFC's module.
  Reflect.set(globalThis, DESCRIBED_GLOBAL, (component: Component) =>
    queueMicrotask(() => record(known, component)),
  )
}

function record(known: KnownComponents, component: Component): void {
  const id: string | undefined = Reflect.get(component, '__hmrId')
  if (!id) return
  const summary = JSON.stringify([docgenOf(component), [...propsOf(component).keys()]])
  const { versions = [], summary: last = summary } = known.get(id) ?? {}
  known.set(id, { versions: [...versions, component], summary })
  // On webpack, Vue's reload runs before docgen is set, and so takes it off the first version.
  for (const version of versions)
    for (const key of DESCRIBING_KEYS) Reflect.set(version, key, Reflect.get(component, key))
  if (summary !== last) prepareStoriesAnew()
}

function prepareStoriesAnew(): void {
  const preview = Reflect.get(globalThis, '__STORYBOOK_PREVIEW__')
  const store = preview?.storyStoreValue
  if (!store) return
  assertMembers('Storybook', 'StoryStore', store, ['projectAnnotations'])
  // Storybook runs a story's enhancers again only if it is given another object of annotations.
  store.projectAnnotations = { ...store.projectAnnotations }
  void preview.onStoriesChanged({})
}
