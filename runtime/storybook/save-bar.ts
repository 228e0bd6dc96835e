import type { CSFFile } from 'storybook/internal/types'
import type { Component } from 'vue'
import { PROSE_FILE, VUE_STORY_FILE } from '../../contract/file-kinds'
import type { ComponentProps } from '../../contract/save-request'
import { isComponent } from '../render/component-identity'
import { propOptions } from '../render/component-shape'
import { hintsIn } from '../render/enhancer-hints'

/**
 * Hides Controls' "Update story" bar for a story of ours that nothing can write to, and tells the manager the props of
 * the others. An enhancer could not do it, since it is not given the story as its file exports it.
 */
export function prepareSaving({ stories, meta }: CSFFile, storyId: string): void {
  const story = stories[storyId]
  const hints = hintsIn(story?.parameters)
  if (!story || !hints || Reflect.get(globalThis, 'CONFIG_TYPE') !== 'DEVELOPMENT') return

  const { parameters = {}, moduleExport } = story
  const fileName = String(meta.parameters?.fileName)
  if (VUE_STORY_FILE.test(fileName)) {
    const component = hints.component ?? meta.component
    const save = isComponent(component) ? propsOf(component) : {}
    story.parameters = { ...parameters, vueSfc: { ...parameters.vueSfc, save } }
    return
  }
  // In a CSF file, Storybook can edit the args that stand beside a spread: `{ ...story(Group), args: { … } }`.
  const ownArgs = hints.args ?? Object(hints.original?.()).args
  const hasArgsBeside = moduleExport?.args && moduleExport.args !== ownArgs
  if (PROSE_FILE.test(fileName) || !hasArgsBeside)
    story.parameters = { ...parameters, controls: { ...parameters.controls, disableSaveFromUI: true } }
}

function propsOf(component: Component): ComponentProps {
  const props = propOptions(component).map(([name, prop]) => ({
    name,
    types: [Object(prop).type ?? prop].flat(),
  }))
  const dates = props.filter(({ types }) => types.includes(Date) && !types.includes(Number))
  return { props: props.map(({ name }) => name), dateProps: dates.map(({ name }) => name) }
}
