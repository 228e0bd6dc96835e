import { VueSfcError } from '../contract/error'
import { suggest } from '../compiler/text/suggest'

export interface OptionRule {
  /** What it takes, to end a sentence. */
  takes: string
  test(value: unknown): boolean
  /** The rules of its members, where its value is an object. */
  members?: Record<string, OptionRule>
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const isText = (value: unknown) => typeof value === 'string' && value !== ''

export const GLOBS: OptionRule = {
  takes: "a list of globs, such as ['**/*.story.vue']",
  test: (value) => Array.isArray(value) && value.every(isText),
}

/** Throws for an option that has no rule, or that breaks its rule. */
export function checkOptions(options: object, rules: Record<string, OptionRule>, prefix = ''): void {
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined
    if (!rule) {
      throw new VueSfcError(
        'UNKNOWN_OPTION',
        `There is no option "${prefix}${name}".`,
        suggest(name, Object.keys(rules)),
      )
    }
    if (value !== undefined && !rule.test(value)) {
      throw new VueSfcError(
        'INVALID_OPTION',
        `The option "${prefix}${name}" has a wrong value.`,
        `It takes ${rule.takes}.`,
      )
    }
    if (rule.members && isRecord(value)) checkOptions(value, rule.members, `${name}.`)
  }
}
