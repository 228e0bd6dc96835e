import * as previewApi from 'storybook/internal/preview-api'
import { toRaw, type Component } from 'vue'
import { HOT_GLOBAL, SOURCE_PROPERTY } from '../../contract/component-source'
import { componentSource } from '../render/component-story'
import { hotComponents } from '../render/components'
import { channel, newRenders, type Context } from '../render/context'
import { hintsIn } from '../render/hints'
import { REQUEST_EVENT, SOURCE_EVENT, type SourceMessage, type StorySource } from '../../contract/messages'
import { readSource } from '../render/mount'
import { codeOf, paramsOwnerIn, setFallbackCode } from './docs-source'

const SNIPPET_EVENT = 'storybook/docs/snippet-rendered'

interface Shown {
  context: Context
  /** What the story's own render function returned. */
  rendered: unknown
}

/** The stories on the page, by their elements. */
const shown = new Map<HTMLElement, Shown>()
/** The snippet that Storybook made last. */
let snippet: { id: string; source?: string; isOurs?: boolean } | undefined
const isNew = newRenders()
const heard = new WeakSet<object>()

/** A decorator that sends the source of each story to the panel and to Storybook's code views. */
export function publishSource(story: () => unknown, context: Context): unknown {
  if (!isNew(context) || !context.canvasElement) return story()
  listen()
  // A decorator is handed a wrapper, so the story's component is caught on its way out of the render function.
  const { originalStoryFn } = context
  const entry: Shown = { context: { ...context }, rendered: undefined }
  context.originalStoryFn = new Proxy(originalStoryFn, {
    apply(render, self, parameters: [object, Context]) {
      entry.context = { ...parameters[1], args: { ...toRaw(parameters[0]) } }
      return (entry.rendered = Reflect.apply(render, self, parameters))
    },
  })
  try {
    return story()
  } finally {
    context.originalStoryFn = originalStoryFn
    shown.delete(context.canvasElement)
    shown.set(context.canvasElement, entry)
    publishSoon((it) => it === entry)
  }
}

function listen(): void {
  const events = channel()
  if (!events || heard.has(events)) return
  heard.add(events)
  events.on(REQUEST_EVENT, () => publishSoon(({ context }) => context.viewMode === 'story'))
  // The Vue renderer sends a snippet of its own, and cannot be told not to. Ours follows it, and so wins.
  events.on(SNIPPET_EVENT, (event: NonNullable<typeof snippet>) => {
    if (event.isOurs) return
    snippet = event
    publishSoon(({ context }) => context.id === event.id)
  })
}

Reflect.set(globalThis, HOT_GLOBAL, (component: Component) => {
  const { path } = Reflect.get(component, SOURCE_PROPERTY)
  hotComponents.set(path, component)
  publishSoon(() => true)
})

const due = new Set<Shown>()

function publishSoon(selects: (entry: Shown) => boolean): void {
  for (const [element, entry] of shown) {
    if (!element.isConnected) shown.delete(element)
    else if (selects(entry)) due.add(entry)
  }
  queueMicrotask(() => due.forEach((entry) => due.delete(entry) && publish(entry)))
}

function ownSource({ context, rendered }: Shown): StorySource | undefined {
  const { code, language = 'html' } = context.parameters.docs?.source ?? {}
  const owner = paramsOwnerIn(context.parameters)
  if (owner) return componentSource(owner)
  if (typeof code === 'string') return { kind: 'snippet', code, language }
  return readSource(rendered, context) ?? componentSource(rendered)
}

async function publish(entry: Shown): Promise<void> {
  const { id, viewMode, parameters, unmappedArgs } = entry.context
  const own = ownSource(entry)
  if (viewMode === 'story') {
    const made = snippet?.id === id ? snippet.source : undefined
    const source = own ?? (made ? { kind: 'snippet', code: made, language: 'vue' } : { kind: 'none' })
    channel()?.emit(SOURCE_EVENT, { storyId: id, source } satisfies SourceMessage)
  }

  let code = codeOf(own)
  if (code === undefined) return
  if (!hintsIn(parameters) && !paramsOwnerIn(parameters))
    setFallbackCode(parameters, () => codeOf(ownSource(entry)))
  // From Storybook 9 on, whoever sends a snippet applies the user's transform.
  const transform = Reflect.has(previewApi, 'emitTransformCode') && parameters.docs?.source?.transform
  if (transform) code = await transform(code, entry.context)
  // Without `previewOnly`, the Code panel of Storybook 11 prefers what its docgen server has.
  const flags = { format: false, previewOnly: true, isOurs: true }
  channel()?.emit(SNIPPET_EVENT, { id, args: unmappedArgs, source: code, ...flags })
}
