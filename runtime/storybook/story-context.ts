// What we read from or replace on the context that Storybook gives a story.
import { toRaw } from 'vue'
import type { Context } from '../render/render-context'
import { assertMembers } from './assert-members'
import { previewState, type ShownStory } from './preview-state'

/** Whether the story runs in a unit test, through `composeStories`. */
export const isPortableStory = (context: Context): boolean => !!context.parameters?.__isPortableStory

/**
 * Calls a decorator's `story`, and writes into `shown` what the story's own render function was given and returned.
 * The decorator itself only gets a wrapper around that result.
 */
export const recordRender = (story: () => unknown, context: Context, shown: ShownStory): unknown =>
  aroundRender(story, context, (render, self, parameters) => {
    shown.context = { ...parameters[1], args: { ...toRaw(parameters[0]) } }
    Object.assign(shown, { render, givenArgs: toRaw(parameters[0]) })
    return (shown.rendered = Reflect.apply(render, self, parameters))
  })

/** Calls a decorator's `story`, and gives the decorators below another result than that of the story's render function. */
export const replaceRender = (
  story: () => unknown,
  context: Context,
  replace: (rendered: unknown) => unknown,
) => aroundRender(story, context, (...call) => replace(Reflect.apply(...call)))

type RenderCall = (
  render: Context['originalStoryFn'],
  self: unknown,
  parameters: [object, Context],
) => unknown

function aroundRender(story: () => unknown, context: Context, apply: RenderCall): unknown {
  assertMembers('Storybook', 'StoryContext', context, ['originalStoryFn'])
  const { originalStoryFn } = context
  context.originalStoryFn = new Proxy(originalStoryFn, { apply })
  try {
    return story()
  } finally {
    context.originalStoryFn = originalStoryFn
  }
}

/** Whether this is an example that Controls do not drive, as each of those under "Stories" on an autodocs page. */
export function keepsInitialArgs({ viewMode, canvasElement }: Context): boolean {
  type Render = { canvasElement?: Element; renderOptions?: { forceInitialArgs?: boolean } }
  const renders: Render[] = Reflect.get(globalThis, '__STORYBOOK_PREVIEW__')?.storyRenders ?? []
  return (
    viewMode === 'docs' &&
    renders.some((it) => it.canvasElement === canvasElement && it.renderOptions?.forceInitialArgs)
  )
}

export const hasPlay = (context: Context): boolean => !!context.playFunction

export const takesMount = (context: Context): boolean => /\bmount\b/.test(String(context.playFunction))

/** A `beforeEach` hook. It makes a play function, or a screenshot, wait until an async setup has ended. */
export function waitForSetup(context: Context): void {
  assertMembers('Storybook', 'StoryContext', context, ['mount'])
  const { mount, abortSignal } = context
  context.mount = async (...parameters) => {
    const canvas = await mount(...parameters)
    const aborted = new Promise((resolve) => abortSignal?.addEventListener('abort', resolve))
    await Promise.race([previewState.pendingSetups.get(context.canvasElement), aborted])
    return canvas
  }
}

/** Whether a function is the one that the Vue renderer gives a story with no `render`. It exports no way to tell. */
export const isDefaultRender = (render: unknown) => String(render).includes('component annotation is missing')

/** The fields of a story as its file exports them, without those of its meta. */
export const exportedFields = (context: Context) => Object(annotationsOf(Object(context).moduleExport))

/** A story from a CSF factory keeps its fields under `input`. Any other story is its own fields. */
export const annotationsOf = (story: unknown) =>
  Object(story)._tag === 'Story' ? Object(story).input : story

/** The fields of a story, without the hook that we add to them. */
export function ownHooksOf(context: Context): Record<string, unknown> {
  const fields = exportedFields(context)
  return { ...fields, beforeEach: [fields.beforeEach ?? []].flat().filter((it) => it !== waitForSetup) }
}
