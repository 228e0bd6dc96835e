import { combineParameters } from 'storybook/internal/preview-api'
import type { StoryContextForEnhancers, StrictArgTypes } from 'storybook/internal/types'
import { hintsIn } from '../hints'

/** Storybook infers Controls from the meta's component alone. This adds those of a story's or a chapter's own. */
export function inferFromOwnComponent({
  argTypes,
  component,
  parameters,
}: StoryContextForEnhancers): StrictArgTypes {
  const hints = hintsIn(parameters)
  const extract = parameters.docs?.extractArgTypes
  if (!hints?.component || hints.component === component || !extract) return argTypes

  const own = extract(hints.component) ?? {}
  const inherited = (component && extract(component)) || {}
  const isReplaced = (name: string) => name in inherited && (hints.replacesComponent || name in own)
  const kept = Object.entries(argTypes).filter(
    ([name]) => !isReplaced(name) || name in (hints.declared ?? {}),
  )
  return combineParameters(own, Object.fromEntries(kept))
}
