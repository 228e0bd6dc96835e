import type { Parameters, StoryContextForEnhancers, StrictArgTypes } from 'storybook/internal/types'

const ARG_TYPES = Symbol.for('vue-sfc/arg-types')

/** An args enhancer that adds no args. It notes a story's final argTypes on its parameters, where nothing copies them. */
export function noteArgTypes({ parameters, argTypes }: StoryContextForEnhancers): object {
  Object.defineProperty(parameters, ARG_TYPES, { value: argTypes, configurable: true })
  return {}
}

/** A story's argTypes. Storybook 11 hides them from a story's context, and throws if they are read there. */
export const argTypesOf = (context: { argTypes?: StrictArgTypes; parameters?: Parameters }): StrictArgTypes =>
  ('argTypes' in context ? context.argTypes : Reflect.get(context.parameters ?? {}, ARG_TYPES)) ?? {}
