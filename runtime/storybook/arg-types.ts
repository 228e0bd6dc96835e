import { combineParameters } from 'storybook/internal/preview-api'
import type { StoryContextForEnhancers, StrictArgTypes } from 'storybook/internal/types'
import { revealDocgen } from './docgen'
import { hintsIn } from '../render/enhancer-hints'

/** Storybook infers Controls from the meta's component alone. This adds the rows of a story's or a chapter's component. */
export function inferFromOwnComponent({
  argTypes,
  component,
  parameters,
}: StoryContextForEnhancers): StrictArgTypes {
  const hints = hintsIn(parameters)
  const extract = parameters.docs?.extractArgTypes
  if (!hints?.component || hints.component === component || !extract) return argTypes

  revealDocgen(hints.component)
  const own = extract(hints.component) ?? {}
  const inherited = (component && extract(component)) || {}
  const isReplaced = (name: string) => name in inherited && (hints.replacesComponent || name in own)
  const kept = Object.entries(argTypes).filter(
    ([name]) => !isReplaced(name) || name in (hints.declared ?? {}),
  )
  const stillInherited = Object.entries(inherited).filter(([name]) => !isReplaced(name))
  // Under our framework the renderer's enhancer comes after this one, and would bring back what was replaced.
  const extractArgTypes = (it: unknown) =>
    it === component ? Object.fromEntries(stillInherited) : extract(it)
  parameters.docs = { ...parameters.docs, extractArgTypes }
  return combineParameters(own, Object.fromEntries(kept))
}

/** A docs page lists the props of a file's first story. If that story ignores args, keep the rows but disable their controls. */
export function keepDocsTable(context: StoryContextForEnhancers): StrictArgTypes {
  const { argTypes, component, initialArgs, parameters, tags } = context
  const hints = hintsIn(parameters)
  if (!hints?.isPrimaryWithoutArgs || !(tags.includes('autodocs') || parameters.vueSfc.loadPage))
    return argTypes

  parameters.controls = { ...parameters.controls, include: undefined }
  const inferred = {
    ...initialArgs,
    ...argTypes,
    ...(component && parameters.docs?.extractArgTypes?.(component)),
  }
  const names = Object.keys(inferred).filter((name) => !hints.declared?.[name])
  return combineParameters(
    argTypes,
    Object.fromEntries(names.map((name) => [name, { control: { disable: true } }])),
  )
}
