import { hyphenate, isPlainObject } from '@vue/shared'

/** A prop that a component declares. */
export interface Prop {
  /** The constructors of the values that it takes. */
  types: unknown[]
  required: boolean
  /** Whether Vue casts an empty attribute to `true` for it. */
  isBoolean: boolean
  /** Whether Vue turns its absence into `false`. Bound to `undefined`, it stays `undefined`. */
  isFalseWhenAbsent: boolean
  default: unknown
  /** Its `default`, if Vue calls that for the value. */
  factory?(props?: object): unknown
}

/** `declared` is a constructor, a list of them, or `{ type, required, default }`. */
export function readProp(declared: unknown): Prop {
  const options = Object(isPlainObject(declared) ? declared : { type: declared })
  const types = [options.type ?? []].flat()
  return {
    types,
    required: !!options.required,
    isBoolean: types.find((type) => type === Boolean || type === String) === Boolean,
    isFalseWhenAbsent: types.includes(Boolean) && !('default' in options),
    default: options.default,
    factory: typeof options.default === 'function' && options.type !== Function ? options.default : undefined,
  }
}

/** What a component sees of a value: `wide=""` and `wide="wide"` are `true` for a boolean prop. */
export const castValue = (prop: Prop, name: string, value: unknown): unknown =>
  prop.isBoolean && (value === '' || value === hyphenate(name)) ? true : value
