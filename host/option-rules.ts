import { isPlainObject } from '@vue/shared'
import { VueSfcError } from '../contract/error'
import { suggest } from '../compiler/text/suggest'

export interface OptionRule {
  /** The end of the sentence "It takes …" in the error for a wrong value. */
  takes: string
  test(value: unknown): boolean
  /** The rules for the members of an option whose value is an object. */
  members?: Record<string, OptionRule>
}

export const isText = (value: unknown) => typeof value === 'string' && value !== ''

/** Throws for an option that has no rule, or that breaks its rule. */
export function assertValidOptions(options: object, rules: Record<string, OptionRule>, prefix = ''): void {
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined
    if (!rule) {
      const fix = suggest(name, Object.keys(rules))
      throw new VueSfcError('UNKNOWN_OPTION', `There is no option "${prefix}${name}".`, fix)
    }
    if (value !== undefined && !rule.test(value)) {
      const problem = `The option "${prefix}${name}" has a wrong value.`
      throw new VueSfcError('INVALID_OPTION', problem, `It takes ${rule.takes}.`)
    }
    if (rule.members && isPlainObject(value)) assertValidOptions(value, rule.members, `${name}.`)
  }
}
