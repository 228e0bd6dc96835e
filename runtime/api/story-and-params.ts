import type { Parameters } from 'storybook/internal/types'
import { VueSfcError } from '../../contract/error'
import { reachInSfc } from '../controls/reach'
import { renderWithArgs, withoutFallthrough } from '../render/bind-args'
import { componentCode, warnIfNoSource } from '../render/component-source'
import { isAsync, latestVersionOf, sourceOf } from '../render/component-identity'
import type { Context } from '../render/render-context'
import { withHints } from '../render/enhancer-hints'
import { fixedCode } from '../render/story-code'
import { renderFunctionOf } from '../render/mount'
import { waitForSetup } from '../storybook/story-context'
import type { SfcStory, StoryOptions } from './types'
import { assertComponent } from '../render/assert-component'
import { argTypesOf } from '../storybook/story-arg-types'
import { previewState } from '../storybook/preview-state'

/** Makes a CSF story of a component. Args reach it as props, listeners and slots. */
export function story<C extends object>(component: C, annotations?: StoryOptions<C>): SfcStory<C> {
  assertComponent(component, 'story()')
  const { withSource = true, name, storyName, tags, ...fields } = (annotations ?? {}) as StoryOptions
  for (const [field, value] of Object.entries({ name, storyName, tags }))
    if (value !== undefined) warnOfIgnoredField(field)

  const code = (context: Context) =>
    (withSource && componentCode(component, context)) || fixedCode({ kind: 'none' })
  const render = renderFunctionOf({
    isAsync: () => isAsync(latestVersionOf(component)),
    code,
    setup({ args, context }) {
      if (withSource) warnIfNoSource(component)
      const shown = withoutFallthrough(latestVersionOf(component))
      return () => renderWithArgs(shown, args, argTypesOf(context))
    },
  })
  const parameters = withSource ? fields.parameters : withoutCode(fields.parameters)
  const args = fields.args ?? {}
  const hints = { component, args, declared: fields.argTypes, reach: reachInSfc(component), code }
  previewState.hintsByRender.set(render, hints)
  return {
    render,
    ...fields,
    ...(isAsync(component) && { beforeEach: [fields.beforeEach ?? [], waitForSetup].flat() }),
    args,
    parameters: withHints(parameters, hints),
  } as SfcStory<C>
}

/** Parameters that show a component's source, for a story that is written by hand. */
export function params(component: object): { docs: { source: { code?: string; language: string } } } {
  assertComponent(component, 'params()')
  warnIfNoSource(component)
  const code = sourceOf(component)?.files[0]?.text
  if (code !== undefined) previewState.paramsOwners.set(code, component)
  return { docs: { source: { code, language: 'html' } } }
}

function withoutCode({ docs = {}, ...parameters }: Parameters = {}): Parameters {
  const source = { type: 'code', originalSource: '', ...docs.source }
  return { ...parameters, docs: { ...docs, source, canvas: { sourceState: 'none', ...docs.canvas } } }
}

function warnOfIgnoredField(field: string): void {
  const problem = `Storybook's indexer cannot see "${field}" inside story(), so it is ignored.`
  console.warn(new VueSfcError('IGNORED_FIELD', problem, `Write { ...story(Example), ${field}: … }.`).message)
}
