// Repairs our stories where a CSF file spreads them: `export const Loud = { ...Plain, args }`.
import type { CSFFile, ModuleExports } from 'storybook/internal/types'
import { hintsIn, withHints } from '../render/enhancer-hints'
import { previewState } from './preview-state'

/**
 * `story()` sees neither its meta nor the fields written beside its spread, where `parameters` even replace its hints.
 * Enhancers are not given the render function by which we find the hints, so we complete them before enhancers run.
 */
export function completeHints({ stories, meta }: CSFFile, storyId: string): void {
  const story = stories[storyId]
  const hints = story?.render && previewState.hintsByRender.get(story.render)
  if (!hints) return
  const declared = { ...meta.argTypes, ...story.argTypes }
  story.parameters = withHints(story.parameters, { ...hints, declared })
}

/** A story file's story carries its id in `parameters.__id`. A copy must lose that id before Storybook reads it. */
export function dropCopiedIds(exports: ModuleExports): void {
  for (const story of Object.values(exports)) {
    const original = hintsIn(story?.parameters)?.original?.()
    if (original && original !== story) story.parameters = { ...story.parameters, __id: undefined }
  }
}
