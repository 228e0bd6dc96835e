// In a *.stories.vue file the compiler removes these calls. In any other file they only give a value its type.
import type { ArgTypes, Parameters } from 'storybook/internal/types'
import type { ComponentArgs } from './types-args'
import type { Fields } from './types-fields'

export const defineMeta = <C = unknown>(meta: Fields<C>) => meta
export const defineArgs = <C = unknown>(args: Partial<ComponentArgs<C>>) => args
export const defineArgTypes = <C = unknown>(argTypes: Partial<ArgTypes<ComponentArgs<C>> & ArgTypes>) =>
  argTypes
export const defineParameters = (parameters: Parameters) => parameters
