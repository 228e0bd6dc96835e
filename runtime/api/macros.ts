// In a *.stories.vue file the compiler removes these calls. In any other file they only give a value its type.
import type { ArgTypes, Parameters } from 'storybook/internal/types'
import type { ComponentArgs, DeclaredArgs, ReceivedArgs, WrittenArgs } from './types-args'
import type { MetaFields } from './types-fields'

type Meta<C, Extra> = MetaFields<C, DeclaredArgs<C, Extra>, ReceivedArgs<DeclaredArgs<C, Extra>, string>>

/** Stops TypeScript from inferring `T` from this position. Its own `NoInfer` needs version 5.4. */
type NotInferred<T> = [T][T extends unknown ? 0 : never]

/**
 * Sets the file's meta when it is called bare. Assigned, it is a typed value for `:meta`.
 * `Extra` names the args that argTypes declare beyond the component's.
 */
export function defineMeta<C = unknown, Extra = never>(
  meta: Omit<Meta<NotInferred<C>, NotInferred<Extra>>, 'component'> & {
    component?: C
    argTypes?: { [Name in Extra & PropertyKey]?: unknown }
  },
): Meta<C, Extra>
// With one type argument TypeScript infers no other, so the names in `argTypes` are unknown and any is allowed.
export function defineMeta<C = never>(
  meta: Meta<NotInferred<C>, string> & { argTypes: object },
): Meta<C, string>
export function defineMeta(meta: unknown) {
  return meta
}

/**
 * Sets the file's args when it is called bare. Assigned, it is a typed value for `:args`.
 * `Extra` names the args that argTypes declare beyond the component's.
 */
export function defineArgs<C = unknown, Extra = never>(
  args: WrittenArgs<DeclaredArgs<NotInferred<C>, NotInferred<Extra>>>,
): Partial<DeclaredArgs<C, Extra>> {
  return args as Partial<DeclaredArgs<C, Extra>>
}

/** Sets the file's argTypes when it is called bare. Assigned, it is a typed value for `:arg-types`. */
export function defineArgTypes<C = unknown>(
  argTypes: Partial<ArgTypes<ComponentArgs<NotInferred<C>>>> & Partial<ArgTypes>,
): Partial<ArgTypes<ComponentArgs<C>>> & Partial<ArgTypes> {
  return argTypes
}

/** Sets the file's parameters when it is called bare. Assigned, it is a typed value for `:parameters`. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- It takes the component as its siblings do.
export function defineParameters<C = unknown>(parameters: Parameters): Parameters {
  return parameters
}
