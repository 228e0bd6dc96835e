import type { Args, ArgTypes, InputType } from 'storybook/internal/types'

/** Moves `control.options`, which Storybook has ignored since 8, to `options`. */
export const translateArgTypes = (argTypes: ArgTypes = {}): ArgTypes =>
  Object.fromEntries(Object.entries(argTypes).map(([name, it]) => [name, it && withOptions(it)]))

/** The args that Storybook 6 took from each argType's `defaultValue`. A `{ summary }` is only text for the table. */
export function defaultArgs(argTypes: ArgTypes = {}): Args {
  const values = Object.entries(argTypes).map(([name, it]) => [name, Object(it).defaultValue])
  return Object.fromEntries(
    values.filter(([, value]) => value !== undefined && !('summary' in Object(value))),
  )
}

function withOptions(argType: InputType): InputType {
  const isObject = typeof argType.control === 'object' && argType.control !== null
  const { options: own, ...control } = isObject ? Object(argType.control) : { type: argType.control }
  const options: unknown = own ?? argType.options
  if (Array.isArray(options)) return own ? { ...argType, control, options } : argType
  if (typeof options !== 'object' || options === null) return argType

  // An object of options has a label for each value. Today a value that is an object needs a `mapping`.
  const entries = Object.entries(options)
  if (entries.some(([, value]) => Object(value) === value))
    return { ...argType, ...(own && { control }), options: Object.keys(options), mapping: { ...options } }
  const labels = Object.fromEntries(entries.map(([label, value]) => [value, label]))
  const hasNoControl = argType.control === false
  return {
    ...argType,
    ...(!hasNoControl && { control: { ...withoutEmptyType(control), labels } }),
    options: Object.values(options),
  }
}

/** A `type` that is undefined would stand in the way of the one that Storybook infers. */
const withoutEmptyType = ({ type, ...control }: { type?: string }) => (type ? { type, ...control } : control)
