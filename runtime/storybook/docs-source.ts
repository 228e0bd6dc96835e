import * as previewApi from 'storybook/internal/preview-api'
import type { Parameters, StoryContextForEnhancers } from 'storybook/internal/types'
import type { Component } from 'vue'
import { storyFileAt } from '../csf/registry'
import { isSameData } from '../render/plain-data'
import { sourceOf } from '../render/component-identity'
import type { Context } from '../render/render-context'
import { hintsIn } from '../render/enhancer-hints'
import type { StorySource } from '../../contract/messages'
import { transformSfc } from '../usage/transform-sfc'
import { isDocsPageOpen } from './docs-code-views'
import { hasDocgenServer } from './preview-globals'
import { previewState, type Example } from './preview-state'

const OWNER = Symbol.for('vue-sfc/params-owner')
const USERS_TRANSFORM = Symbol.for('vue-sfc/users-transform')
/** Stands for code that is not printed yet. A block with no code at all would leave nothing on the page to notice. */
const UNPRINTED = '…'

type Transform = (code: string, context: Context) => string | Promise<string>

/** The text for "Show code": Usage, or else the file. A CSF story without Usage keeps Storybook's own snippet. */
function codeOf(source: StorySource): string | undefined {
  if (source.kind !== 'sfc') return
  if (source.usage && 'code' in source.usage) return source.usage.code
  return source.isCsf ? undefined : (source.excerpt ?? source.files[0]?.text)
}

/** Whether a story has code of its own for "Show code", or asks for the text of its export. */
const asksForWrittenCode = ({ docs }: Parameters): boolean =>
  typeof docs?.source?.code === 'string' || docs?.source?.type === 'code'

/** The component whose `params()` gave a story its `docs.source.code`. */
export const paramsOwnerIn = (parameters: Parameters): Component | undefined =>
  parameters.docs?.source?.[OWNER]

/** Gives a story its own copy of `docs.source` to change, since Storybook shares the object between stories. */
function ownSourceParameters(parameters: Parameters): object {
  parameters.docs = { ...parameters.docs, source: { language: 'html', ...parameters.docs?.source } }
  return parameters.docs.source
}

/** The text of a source for Storybook's code views. Without one, they keep what Storybook has. */
export async function snippetOf(source: StorySource, context: Context): Promise<string | undefined> {
  const { parameters } = context
  if (source.kind === 'failed')
    return asksForWrittenCode(parameters) ? undefined : `<!-- ${source.reason} -->`
  const code = codeOf(source)
  const isCsf = source.kind === 'sfc' && source.isCsf
  if (code === undefined || (isCsf && asksForWrittenCode(parameters))) return
  const transform: Transform | undefined = parameters.docs?.source?.transform?.[USERS_TRANSFORM]
  if (!transform) return code
  try {
    return await transformSfc(code, (it) => transform(it, context))
  } catch (error) {
    // It may be written for the text of a CSF story. Storybook runs it on that, and reports it if it fails there too.
    if (isCsf) return
    console.warn(`[vue-sfc] docs.source.transform failed on the code of ${context.id}.`, error)
    return code
  }
}

/** The example whose code Storybook is reading. A page may show a story twice, with different args. */
function exampleFor(context: Context): Example | undefined {
  const { parameters, step, args } = context
  const all = [...previewState.shownStories.values()].filter((it) => it.context.parameters === parameters)
  // Only the context of a render has a `step`. That of a doc block has the args that the block shows.
  if (step) return all.find((it) => it.context.step === step)
  const printed = all.filter((it) => it.printed?.settled)
  const shown = printed.findLast((it) => isSameData(it.context.unmappedArgs, args)) ?? printed.at(-1)
  return shown ?? quotedStory(context)
}

/** A story of ours has code without being rendered. This notes that a doc block has it, and prints nothing. */
function quotedStory(context: Context): Example | undefined {
  const { quotedStories } = previewState
  if (!hintsIn(context.parameters) || !isDocsPageOpen()) return
  if (!quotedStories.has(context.parameters)) {
    quotedStories.set(context.parameters, { context })
    previewState.onCodeNeeded?.()
  }
  return quotedStories.get(context.parameters)
}

/**
 * Sets the code that a docs page shows where it takes no snippet, as for a story with no args or one in an iframe.
 * The getter is not enumerable, so that copying the parameters does not read it.
 */
export function setFallbackCode(context: Context): void {
  const { parameters } = context
  if (paramsOwnerIn(parameters) || previewState.patched.has(parameters)) return
  previewState.patched.add(parameters)
  const written = parameters.docs?.source?.originalSource
  function get() {
    const settled = exampleFor({ ...context, step: undefined! })?.printed?.settled
    return settled ? (settled.code ?? written) : (written ?? UNPRINTED)
  }
  Object.defineProperty(ownSourceParameters(parameters), 'originalSource', { get, enumerable: false })
}

/**
 * Replaces `docs.source.transform` by one that gives our finished snippet where there is one. Docs pages before
 * Storybook 11 would transform that again, and the docgen server's snippet yields only to a transform.
 */
function replaceTransform(parameters: Parameters): void {
  const written: Transform | undefined = parameters.docs?.source?.transform
  const isOurs = !!hintsIn(parameters)
  if (!written && !(hasDocgenServer() && (isOurs || storyFileAt(parameters.fileName)))) return
  const transform: Transform = (snippet, context) => {
    const settled = exampleFor(context)?.printed?.settled
    if (settled?.code !== undefined) return settled.code
    if (!written || (isOurs && !settled) || snippet === previewState.sentSnippets.get(context.id))
      return snippet
    const changed = written(snippet, context)
    // Storybook 8.6 does not wait for a transform, and would show no block at all.
    return changed instanceof Promise && !Reflect.has(previewApi, 'emitTransformCode') ? snippet : changed
  }
  Reflect.set(transform, USERS_TRANSFORM, written)
  Object.assign(ownSourceParameters(parameters), { transform })
}

/** An args enhancer that adds no args: it is the one hook that gets a story's final parameters before they are used. */
export function prepareDocsSource(context: StoryContextForEnhancers): object {
  const { parameters, initialArgs } = context
  const owner = previewState.paramsOwners.get(parameters.docs?.source?.code)
  if (owner) {
    // The text that params() gave goes stale when the SFC is saved.
    const code = { get: () => sourceOf(owner)?.files[0]?.text, enumerable: true }
    Object.defineProperties(ownSourceParameters(parameters), { code, [OWNER]: { value: owner } })
    return {}
  }
  replaceTransform(parameters)
  if (hintsIn(parameters))
    setFallbackCode({ ...context, args: initialArgs, globals: {}, loaded: {} } as unknown as Context)
  return {}
}
