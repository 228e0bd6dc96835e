import { CodeOnly } from '../../contract/arg-values'
import { VueSfcError } from '../../contract/error'
import { isPrimitive, objectCode, primitiveCode, type LiteralStyle } from '../../contract/literal-code'

export const BY_HAND = 'Make this change in the story file.'

export const cannotSave = (problem: string, fix = BY_HAND) => new VueSfcError('CANNOT_SAVE', problem, fix)

/** The code for a value that starts on a line with the indentation `margin`. */
export function valueCode(value: unknown, style: LiteralStyle, margin = ''): string {
  if (value instanceof CodeOnly)
    throw cannotSave(
      'A changed arg holds a function, a component or an instance of a class, and the story has no code for it in that place.',
    )
  if (isPrimitive(value)) return primitiveCode(value, style.quote)
  return objectCode(value as object, (part) => valueCode(part, style), style).replaceAll('\n', `\n${margin}`)
}
