import type { StoryContextForEnhancers } from 'storybook/internal/types'
import type { Component } from 'vue'
import { PROSE_FILE, VUE_STORY_FILE } from '../../contract/file-kinds'
import type { ComponentProps } from '../../contract/save-request'
import { isComponent } from '../render/component-identity'
import { propOptions } from '../render/component-shape'
import { hintsIn } from '../render/enhancer-hints'

/** Hides Controls' "Update story" bar for a story of ours that nothing can write to. It adds no args. */
export function prepareSaving(context: StoryContextForEnhancers): object {
  const { parameters } = context
  const hints = hintsIn(parameters)
  if (!hints || Reflect.get(globalThis, 'CONFIG_TYPE') !== 'DEVELOPMENT') return {}

  const fileName = String(parameters.fileName)
  if (VUE_STORY_FILE.test(fileName)) {
    const component = hints.component ?? context.component
    parameters.vueSfc = { ...parameters.vueSfc, save: isComponent(component) ? propsOf(component) : {} }
    return {}
  }
  // In a CSF file, Storybook can edit the args that stand beside a spread: `{ ...story(Group), args: { … } }`.
  const exported = Object(Reflect.get(context, 'moduleExport'))
  const hasArgsBeside = exported.args && exported.args !== (hints.args ?? Object(hints.original?.()).args)
  if (PROSE_FILE.test(fileName) || !hasArgsBeside)
    parameters.controls = { ...parameters.controls, disableSaveFromUI: true }
  return {}
}

function propsOf(component: Component): ComponentProps {
  const props = propOptions(component).map(([name, prop]) => ({
    name,
    types: [Object(prop).type ?? prop].flat(),
  }))
  const dates = props.filter(({ types }) => types.includes(Date) && !types.includes(Number))
  return { props: props.map(({ name }) => name), dateProps: dates.map(({ name }) => name) }
}
