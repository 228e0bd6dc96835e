import { FUNCTION_MARK, type SaveRequest } from '../../contract/save-request'
import { memberOf } from '../../compiler/save/print-value'
import type { ArgChange } from '../../compiler/save/write-arg'

const SOME_FUNCTION = () => {}

/** Reads each arg of a request with the value that it had, and brings back the dates and functions that JSON lost. */
export function argChangesOf({ args = '{}', vueSfc: facts }: SaveRequest['payload']): ArgChange[] {
  const { initialArgs = '{}', cleared = [], dates = [], props = [], dateProps = [] } = facts ?? {}
  // A control cannot make a function. So in args that had none, the mark is text that the user typed.
  const hasFunctions = !facts || initialArgs.includes(FUNCTION_MARK)
  const parse = (json: string): Record<string, unknown> =>
    JSON.parse(json, (_, value) => {
      if (value === FUNCTION_MARK && hasFunctions) return SOME_FUNCTION
      return dates.includes(value) ? new Date(value) : value
    })
  const [initial, current] = [parse(initialArgs), parse(args)]

  return [...Object.keys(current), ...cleared]
    .map((name) => {
      const [before, value] = [memberOf(initial, name), memberOf(current, name)]
      // Storybook's date control gives a number.
      const isDate = typeof value === 'number' && (before instanceof Date || dateProps.includes(name))
      return { name, before, after: isDate ? new Date(value) : value, isProp: props.includes(name) }
    })
    .filter(({ after }) => after !== SOME_FUNCTION)
}
