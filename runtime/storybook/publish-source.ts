import * as previewApi from 'storybook/internal/preview-api'
import type { Component } from 'vue'
import { HOT_GLOBAL, SOURCE_PROPERTY } from '../../contract/component-source'
import { csfSource, csfStoryLine } from '../csf/story-source'
import { componentSource } from '../render/component-source'
import { isNewRender, type Context } from '../render/render-context'
import { hintsIn } from '../render/enhancer-hints'
import {
  REQUEST_EVENT,
  SOURCE_EVENT,
  type Editable,
  type SourceMessage,
  type StorySource,
} from '../../contract/messages'
import { readSource } from '../render/mount'
import { asksForWrittenCode, codeOf, paramsOwnerIn, setFallbackCode } from './docs-source'
import { channel } from './preview-globals'
import { previewState, type ShownStory } from './preview-state'
import { recordRender } from './story-context'

const SNIPPET_EVENT = 'storybook/docs/snippet-rendered'

const { shownStories, storiesToPublish } = previewState

/** A decorator that sends the source of each story to the panel and to Storybook's code views. */
export function publishSource(story: () => unknown, context: Context): unknown {
  if (!isNewRender(context, previewState.decoratedRenders) || !context.canvasElement) return story()
  listenOnce()
  const shown: ShownStory = { context: { ...context }, rendered: undefined }
  try {
    return recordRender(story, context, shown)
  } finally {
    // Deleting first moves the story to the end of the map, so the newest render is published last.
    shownStories.delete(context.canvasElement)
    shownStories.set(context.canvasElement, shown)
    publishSoon((it) => it === shown)
  }
}

/**
 * Call it as soon as the preview loads, because Storybook 11 may send the first story's snippet before any decorator
 * runs. The decorator calls it too, for a channel that is made later, as in a test runner.
 */
export function listenOnce(): void {
  const events = channel()
  if (!events || previewState.patched.has(events)) return
  previewState.patched.add(events)
  events.on(REQUEST_EVENT, () => publishSoon(({ context }) => context.viewMode === 'story'))
  // The Vue renderer sends a snippet of its own, and cannot be told not to. Ours follows it, and so wins.
  events.on(SNIPPET_EVENT, (event: { id: string; source?: string; isOurs?: boolean }) => {
    if (event.isOurs) return
    previewState.rendererSnippet = event
    publishSoon(({ context }) => context.id === event.id)
  })
}

// An SFC with source calls this global after each hot update.
Reflect.set(globalThis, HOT_GLOBAL, (component: Component) => {
  const { path } = Reflect.get(component, SOURCE_PROPERTY)
  previewState.hotComponents.set(path, component)
  publishSoon(() => true)
})

function publishSoon(selects: (shown: ShownStory) => boolean): void {
  for (const [element, shown] of shownStories) {
    if (!element.isConnected) shownStories.delete(element)
    else if (selects(shown)) storiesToPublish.add(shown)
  }
  queueMicrotask(() => storiesToPublish.forEach((shown) => storiesToPublish.delete(shown) && publish(shown)))
}

/** The source of a story, unless that is only Storybook's snippet. */
export function ownSource(shown: ShownStory): StorySource | undefined {
  const { context, rendered } = shown
  const { code, language = 'html' } = context.parameters.docs?.source ?? {}
  const owner = paramsOwnerIn(context.parameters)
  if (owner) return componentSource(owner)
  const ours = readSource(rendered, context) ?? componentSource(rendered)
  if (typeof code !== 'string') return ours ?? csfSource(shown)
  const csf = ours ? undefined : csfSource(shown)
  return csf ? { ...csf, written: { code, language } } : { kind: 'snippet', code, language }
}

function lineOnDisk(source: StorySource | undefined): number | undefined {
  const { lines, hiddenLines } = (source?.kind === 'sfc' && source.files[0]) || {}
  return lines && lines[0] + (hiddenLines && hiddenLines.first <= lines[0] ? hiddenLines.count : 0)
}

async function publish(shown: ShownStory): Promise<void> {
  const { id, viewMode, parameters, unmappedArgs } = shown.context
  const own = ownSource(shown)
  if (viewMode === 'story') {
    const { rendererSnippet } = previewState
    const snippet = rendererSnippet?.id === id ? rendererSnippet.source : undefined
    const source = own ?? (snippet ? { kind: 'snippet', code: snippet, language: 'vue' } : { kind: 'none' })
    const line = csfStoryLine(shown.context) ?? lineOnDisk(own)
    const { editable, ...sent }: StorySource & { editable?: Editable } = source
    channel()?.emit(SOURCE_EVENT, {
      storyId: id,
      source: sent,
      line,
      isEditable: !!editable?.text,
    } satisfies SourceMessage)
  }

  let code = codeOf(own)
  if (code === undefined || (own?.kind === 'sfc' && own.isCsf && asksForWrittenCode(parameters))) return
  if (!hintsIn(parameters) && !paramsOwnerIn(parameters))
    setFallbackCode(parameters, () => codeOf(ownSource(shown)))
  // From Storybook 9 on, whoever sends a snippet applies the user's transform.
  const transform = Reflect.has(previewApi, 'emitTransformCode') && parameters.docs?.source?.transform
  if (transform) code = await transform(code, shown.context)
  // Without `previewOnly`, the Code panel of Storybook 11 prefers what its docgen server has.
  const flags = { format: false, previewOnly: true, isOurs: true }
  channel()?.emit(SNIPPET_EVENT, { id, args: unmappedArgs, source: code, ...flags })
}
