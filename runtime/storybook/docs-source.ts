import type { Parameters, StoryContextForEnhancers } from 'storybook/internal/types'
import type { Component } from 'vue'
import { storyFileAt } from '../csf/registry'
import { csfSource } from '../csf/story-source'
import { componentSource } from '../render/component-source'
import { readSource } from '../render/mount'
import { isSameData } from '../render/plain-data'
import { sourceOf } from '../render/component-identity'
import type { Context } from '../render/render-context'
import { hintsIn, type Hints } from '../render/enhancer-hints'
import type { StorySource } from '../../contract/messages'
import { hasDocgenServer } from './preview-globals'
import { previewState } from './preview-state'

const OWNER = Symbol.for('vue-sfc/params-owner')

/** The text for "Show code": Usage, or else the file. A CSF story without Usage keeps Storybook's own snippet. */
export function codeOf(source: StorySource | undefined): string | undefined {
  if (source?.kind !== 'sfc') return
  if (source.usage && 'code' in source.usage) return source.usage.code
  return source.isCsf ? undefined : (source.excerpt ?? source.files[0]?.text)
}

/** Whether a story has code of its own for "Show code", or asks for the text of its export. */
export const asksForWrittenCode = ({ docs }: Parameters): boolean =>
  typeof docs?.source?.code === 'string' || docs?.source?.type === 'code'

/** The component whose `params()` gave a story its `docs.source.code`. */
export const paramsOwnerIn = (parameters: Parameters): Component | undefined =>
  parameters.docs?.source?.[OWNER]

/** Gives a story its own copy of `docs.source` to change, since Storybook shares the object between stories. */
function ownSourceParameters(parameters: Parameters): object {
  parameters.docs = { ...parameters.docs, source: { language: 'html', ...parameters.docs?.source } }
  return parameters.docs.source
}

/**
 * Sets the code that a docs page shows for a story that sends no snippet, such as a story in an iframe.
 * The getter is not enumerable, so that copying the parameters does not print Usage.
 */
export function setFallbackCode(parameters: Parameters, read: () => string | undefined): void {
  const written = parameters.docs?.source?.originalSource
  const get = () => read() ?? written
  Object.defineProperty(ownSourceParameters(parameters), 'originalSource', { get, enumerable: false })
}

/**
 * Makes `docs.source.transform` start from our code and ignore its input. On docs pages, Storybook 9 and 10 pass it
 * code that it has already transformed. Storybook 11 passes the docgen server's snippet, which only a transform replaces.
 */
function transformOurCode(parameters: Parameters, sourceFor: Hints['source']): void {
  const written = parameters.docs?.source?.transform
  if (!written && !hasDocgenServer()) return
  const transform = (snippet: string, context: Context) => {
    const code = codeOf(sourceFor(context)) ?? snippet
    return written ? written(code, context) : code
  }
  Object.assign(ownSourceParameters(parameters), { transform })
}

/** A CSF story has Usage only once it has rendered. A page may show it twice, with different args. */
function sourceOfShownCsf({ id, args, unmappedArgs = args }: Context): StorySource | undefined {
  const all = [...previewState.shownStories.values()].filter(({ context }) => context.id === id)
  const shown = all.findLast(({ context }) => isSameData(context.unmappedArgs, unmappedArgs)) ?? all.at(-1)
  return (
    shown &&
    (readSource(shown.rendered, shown.context) ?? componentSource(shown.rendered) ?? csfSource(shown))
  )
}

/** An args enhancer that adds no args: it is the one hook that gets a story's final parameters before they are used. */
export function prepareDocsSource(context: StoryContextForEnhancers): object {
  const { parameters, initialArgs } = context
  const owner = previewState.paramsOwners.get(parameters.docs?.source?.code)
  const hints = hintsIn(parameters)
  if (owner) {
    // The text that params() gave goes stale when the SFC is saved.
    const code = { get: () => sourceOf(owner)?.files[0]?.text, enumerable: true }
    Object.defineProperties(ownSourceParameters(parameters), { code, [OWNER]: { value: owner } })
  } else if (hints) {
    const initial = { ...context, args: initialArgs, globals: {}, loaded: {} }
    setFallbackCode(parameters, () => codeOf(hints.source(initial as unknown as Context)))
    transformOurCode(parameters, (it) => hints.source(it))
  } else if (storyFileAt(parameters.fileName) && !asksForWrittenCode(parameters)) {
    transformOurCode(parameters, sourceOfShownCsf)
  }
  return {}
}
