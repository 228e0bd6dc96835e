import type { Component } from 'vue'
import { VueSfcError } from '../../contract/error'
import { latestVersionOf, nameOf, sourceOf } from './component-identity'
import { editableOf } from './editable'
import type { Context } from './render-context'
import type { StorySource } from '../../contract/messages'
import { usageOfComponent } from '../usage'
import { previewState } from '../storybook/preview-state'

export function warnIfNoSource(component: Component): void {
  if (sourceOf(component) || previewState.warnedOfNoSource.has(component)) return
  previewState.warnedOfNoSource.add(component)
  const problem = `${nameOf(component) ?? 'This component'} does not carry its source, so none is shown.`
  const fix = 'Add <include-source/> to its file, or name the file *.story.vue.'
  console.warn(new VueSfcError('NO_SOURCE', problem, fix).message)
}

/** A component's File view. Pass a context whose args reach the component to get its Usage too. */
export function componentSource(component: unknown, context?: Context): StorySource | undefined {
  const source = sourceOf(component)
  if (!source) return
  const usage = context && usageOfComponent(component as Component, source, context)
  // Where no args reach a component, its file is its Usage.
  const standalone = usage ?? { code: source.files[0]!.text, omits: [] }
  const editable = editableOf(standalone, [source.imports], latestVersionOf(component as Component))
  return { kind: 'sfc', files: source.files, usage, editable }
}
