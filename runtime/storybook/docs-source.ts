import type { Parameters, StoryContextForEnhancers } from 'storybook/internal/types'
import type { Component } from 'vue'
import { sourceOf } from '../render/component-identity'
import type { Context } from '../render/render-context'
import { hintsIn, type Hints } from '../render/enhancer-hints'
import type { StorySource } from '../../contract/messages'
import { hasDocgenServer } from './preview-globals'
import { previewState } from './preview-state'

const OWNER = Symbol.for('vue-sfc/params-owner')

/** The text for "Show code": Usage, or else the file. */
export function codeOf(source: StorySource | undefined): string | undefined {
  if (source?.kind !== 'sfc') return
  return source.usage && 'code' in source.usage
    ? source.usage.code
    : (source.excerpt ?? source.files[0]?.text)
}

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
function transformOurCode(parameters: Parameters, hints: Hints): void {
  const written = parameters.docs?.source?.transform
  if (!written && !hasDocgenServer()) return
  const transform = (snippet: string, context: Context) => {
    const code = codeOf(hints.source(context)) ?? snippet
    return written ? written(code, context) : code
  }
  Object.assign(ownSourceParameters(parameters), { transform })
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
    transformOurCode(parameters, hints)
  }
  return {}
}
