import type { Component } from 'vue'
import { HOT_GLOBAL, SOURCE_PROPERTY } from '../../contract/component-source'
import {
  RENDER_EVENT,
  REQUEST_EVENT,
  SNIPPET_EVENT,
  SOURCE_EVENT,
  type PanelView,
  type SourceMessage,
  type StorySource,
  type ViewRequest,
} from '../../contract/messages'
import { csfCode, csfStoryLine } from '../csf/story-source'
import { componentCode } from '../render/component-source'
import { hintsIn } from '../render/enhancer-hints'
import { renderedCode } from '../render/mount'
import { isSameData } from '../render/plain-data'
import { isNewRender, type Context } from '../render/render-context'
import { editableText, fixedCode, loadSource, withoutUsage, type StoryCode } from '../render/story-code'
import { MOUNTS_OTHER } from '../usage'
import { showExtras } from './docs-code-extras'
import { framedStories, isInline, shownCodeTest, watchCodeViews } from './docs-code-views'
import { paramsOwnerIn, setFallbackCode, snippetOf } from './docs-source'
import { channel, CHANNEL_GLOBAL } from './preview-globals'
import { previewState, type CodeExtras, type Example, type Printed, type ShownStory } from './preview-state'
import { recordRender, takesMount } from './story-context'

const RETRY_MILLISECONDS = 3000

const { shownStories, quotedStories, openPanels } = previewState

/** A decorator that notes what each story has rendered. Its source is printed only for a view that shows it. */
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
    serveSoon()
    if (context.viewMode === 'story')
      queueMicrotask(() => channel()?.emit(RENDER_EVENT, { storyId: context.id }))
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
  previewState.onCodeNeeded = serveSoon
  previewState.onComponentChange = () => {
    for (const example of [...shownStories.values(), ...quotedStories.values()]) example.printed = undefined
    serveSoon()
  }
  previewState.onOwnArgs = followOwnArgs
  watchCodeViews(serveSoon)
  events.on(REQUEST_EVENT, answer)
  events.on('storyChanged', () => quotedStories.clear())
  // On a docs page, this comes from a story in an iframe.
  events.on(RENDER_EVENT, ({ storyId }: { storyId: string }) => {
    for (const it of framedStories()) if (it.storyId === storyId) askedFrames.delete(it.frame)
    previewState.onFramedRender?.()
    serveSoon()
  })
  // The Vue renderer sends a snippet of its own, and cannot be told not to. Ours follows it, and so wins.
  events.on(SNIPPET_EVENT, (event: CodeExtras & { id: string; source?: string; isOurs?: boolean }) => {
    if (event.isOurs && event.source)
      previewState.notes.set(event.id, { code: event.source, note: event.note, files: event.files })
    if (event.isOurs) return void previewState.sentSnippets.set(event.id, event.source)
    previewState.rendererSnippet = event
    for (const shown of shownStories.values()) if (shown.context.id === event.id) shown.printed?.views.clear()
    serveSoon()
  })
}

// An SFC with source calls this global after each hot update.
Reflect.set(globalThis, HOT_GLOBAL, (component: Component) => {
  const { path } = Reflect.get(component, SOURCE_PROPERTY)
  previewState.hotComponents.set(path, component)
  previewState.onComponentChange?.()
})

const storiesOnCanvas = () => [...shownStories.values()].filter(({ context }) => context.viewMode === 'story')

function answer({ view, storyId, isRepeat }: Partial<ViewRequest> = {}): void {
  if (view && isRepeat && openPanels.get(view) === storyId) return
  if (view) openPanels.set(view, storyId)
  if (view && !storyId) return
  for (const shown of storiesOnCanvas()) {
    shown.printed = undefined
    if (!view) queueMicrotask(() => (['source', 'code'] as const).forEach((it) => serve(shown, it)))
  }
  serveSoon()
}

/** Doc blocks know a snippet by its story and args. So an example that shares both with another keeps its first code. */
function followOwnArgs(element: HTMLElement, updatedArgs: object): void {
  const shown = shownStories.get(element)
  const isTwin = (it: ShownStory) =>
    it !== shown &&
    it.context.id === shown!.context.id &&
    isSameData(it.context.unmappedArgs, shown!.context.unmappedArgs)
  if (!shown || [...shownStories.values()].some(isTwin)) return
  shown.context = { ...shown.context, args: { ...shown.context.args, ...updatedArgs } }
  shown.printed = undefined
  serveSoon()
}

let isServingSoon = false

function serveSoon(): void {
  if (isServingSoon) return
  isServingSoon = true
  queueMicrotask(() => {
    isServingSoon = false
    for (const element of shownStories.keys()) if (!element.isConnected) shownStories.delete(element)
    for (const shown of storiesOnCanvas())
      for (const [view, storyId] of openPanels) if (storyId === shown.context.id) serve(shown, view)
    serveDocsPage()
  })
}

const askedFrames = new WeakSet<HTMLIFrameElement>()

function serveDocsPage(): void {
  showExtras([...previewState.notes.values()])
  const showsCodeOf = shownCodeTest()
  for (const shown of shownStories.values())
    if (shown.context.viewMode === 'docs' && showsCodeOf(shown.context.id)) serve(shown, 'docs')
  for (const quoted of quotedStories.values())
    if (showsCodeOf(quoted.context.id) && !isInline(quoted.context.id)) serve(quoted, 'docs')
  for (const { storyId, frame } of framedStories()) {
    if (askedFrames.has(frame) || !showsCodeOf(storyId)) continue
    askedFrames.add(frame)
    Object(frame.contentDocument?.defaultView)[CHANNEL_GLOBAL]?.emit(REQUEST_EVENT)
  }
}

const isShown = (example: Example): example is ShownStory => 'rendered' in example

/** Sends an example's code to a view that does not have it yet. */
function serve(example: Example, view: PanelView | 'docs'): void {
  if (example.printed?.views.has(view)) return
  if (!example.printed) {
    const { context } = example
    const code = isShown(example) ? ownCode(example) : hintsIn(context.parameters)?.code(context)
    example.printed = { code, source: code && loadSource(code), views: new Set() }
    void example.printed.source?.then(({ kind }) => kind === 'failed' && retryLater(example))
  }
  example.printed.views.add(view)
  void (view === 'source' ? sendSource : sendSnippet)(example, example.printed)
}

/** Code that did not load is asked for again, for as long as a view shows it. */
function retryLater(example: Example): void {
  setTimeout(() => {
    example.printed = undefined
    serveSoon()
  }, RETRY_MILLISECONDS)
}

/** While a plan loads or a transform runs, the story may render again. */
const isCurrent = (example: Example, printed: Printed) =>
  example.printed === printed && (!isShown(example) || [...shownStories.values()].includes(example))

/** The code of a story, unless that is only Storybook's snippet. */
export function ownCode(shown: ShownStory): StoryCode | undefined {
  const { context, rendered } = shown
  const { code, language = 'html' } = context.parameters.docs?.source ?? {}
  const owner = paramsOwnerIn(context.parameters)
  if (owner) return componentCode(owner)
  const ours = renderedCode(rendered, context) ?? componentCode(rendered) ?? codeOfReplaced(shown)
  if (typeof code !== 'string') return ours ?? csfCode(shown)
  const csf = ours ? undefined : csfCode(shown)
  if (!csf) return fixedCode({ kind: 'snippet', code, language })
  return { ...csf, load: async () => ({ ...(await csf.load()), written: { code, language } }) }
}

/** A play function that gives `mount` a component takes the place of the story's render function. */
function codeOfReplaced({ context, render }: ShownStory): StoryCode | undefined {
  const code = render && takesMount(context) ? hintsIn(context.parameters)?.code(context) : undefined
  return code && withoutUsage(code, MOUNTS_OTHER)
}

/** The line at which a story starts in the file that the index names for it. */
export async function lineOnDisk(context: Context, source?: StorySource): Promise<number | undefined> {
  const { lines, hiddenLines } = (source?.kind === 'sfc' && source.files[0]) || {}
  const hidden = lines && hiddenLines && hiddenLines.first <= lines[0] ? hiddenLines.count : 0
  return (await csfStoryLine(context)) ?? (lines && lines[0] + hidden)
}

async function sendSource(example: Example, printed: Printed): Promise<void> {
  const { context } = example
  const own = await printed.source
  const line = await lineOnDisk(context, own)
  // An open panel is sent the newer code. A tool that has asked once gets only this answer.
  if (!isCurrent(example, printed) && openPanels.get('source') === context.id) return
  const { rendererSnippet } = previewState
  const snippet = rendererSnippet?.id === context.id ? rendererSnippet.source : undefined
  const source = own ?? (snippet ? { kind: 'snippet', code: snippet, language: 'vue' } : { kind: 'none' })
  const isEditable = !!printed.code && !!editableText(printed.code, source)
  channel()?.emit(SOURCE_EVENT, { storyId: context.id, source, line, isEditable } satisfies SourceMessage)
}

async function sendSnippet(example: Example, printed: Printed): Promise<void> {
  const { context } = example
  const code = await (printed.snippet ??= printed.source?.then((it) => snippetOf(it, context)))
  printed.settled = { code }
  const source = await printed.source
  if (!isCurrent(example, printed)) return
  const sfc = code && source?.kind === 'sfc' ? source : undefined
  const note = sfc?.usage && 'code' in sfc.usage ? sfc.usage.note : undefined
  const files = sfc?.files.filter(({ isAdded }) => isAdded)
  previewState.notes.set(context.id, { code, note, files })
  serveSoon()
  // Without `previewOnly`, the Code panel of Storybook 11 prefers what its docgen server has.
  const event = { id: context.id, format: false, previewOnly: true, isOurs: true }
  // An event with no code makes the blocks render again, and they then read the story's parameters.
  if (!isShown(example)) return channel()?.emit(SNIPPET_EVENT, event)
  if (code === undefined) return
  setFallbackCode(context)
  channel()?.emit(SNIPPET_EVENT, { ...event, source: code, note, files, args: context.unmappedArgs })
}
