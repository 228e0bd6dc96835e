import type { Component } from 'vue'
import type { ComponentSource } from '../../contract/component-source'
import { VueSfcError } from '../../contract/error'
import { previewState } from '../storybook/preview-state'
import { ownHooksOf } from '../storybook/story-context'
import { usageOfComponent } from '../usage'
import { displayNameOf, latestVersionOf, sourceOf } from './component-identity'
import type { Context } from './render-context'
import { loadPlan, type StoryCode } from './story-code'

export function warnIfNoSource(component: Component): void {
  if (sourceOf(component) || previewState.warnedOfNoSource.has(component)) return
  previewState.warnedOfNoSource.add(component)
  const problem = `${displayNameOf(component) ?? 'This component'} does not carry its source, so none is shown.`
  const fix = 'Add <include-source/> to its file, or name the file *.story.vue.'
  console.warn(new VueSfcError('NO_SOURCE', problem, fix).message)
}

/** A component's File view. Pass a context whose args reach the component to get its Usage too. */
export function componentCode(component: unknown, context?: Context): StoryCode | undefined {
  const source = sourceOf(component)
  return (
    source && {
      imports: source.imports ? [source.imports] : [],
      sfc: latestVersionOf(component as Component),
      async load() {
        if (context) await loadUsagePlan(source)
        const usage =
          context && source.usage && usageOfComponent(component as Component, context, [ownHooksOf(context)])
        return { kind: 'sfc', files: source.files, usage }
      },
    }
  )
}

/** Gives the source of a component its `usage`, if it has any. */
export async function loadUsagePlan(source: ComponentSource | undefined): Promise<void> {
  if (source?.plan) source.usage = await loadPlan(source, source.plan)
}
