import type { CSFFile } from 'storybook/internal/types'
import { PROSE_FILE, VUE_STORY_FILE } from '../../contract/file-kinds'
import { hintsIn } from '../render/enhancer-hints'

/**
 * Hides Controls' "Update story" bar for a story of ours that nothing can write to. An enhancer could not do it, since
 * it is not given the story as its file exports it.
 */
export function hideSaveBar({ stories, meta }: CSFFile, storyId: string): void {
  const story = stories[storyId]
  const hints = hintsIn(story?.parameters)
  if (!story || !hints || Reflect.get(globalThis, 'CONFIG_TYPE') !== 'DEVELOPMENT') return

  const { parameters = {}, moduleExport } = story
  const fileName = String(meta.parameters?.fileName)
  if (VUE_STORY_FILE.test(fileName)) return
  // In a CSF file, Storybook can edit the args that stand beside a spread: `{ ...story(Group), args: { … } }`.
  const ownArgs = hints.args ?? Object(hints.original?.()).args
  const hasArgsBeside = moduleExport?.args && moduleExport.args !== ownArgs
  if (PROSE_FILE.test(fileName) || !hasArgsBeside)
    story.parameters = { ...parameters, controls: { ...parameters.controls, disableSaveFromUI: true } }
}
