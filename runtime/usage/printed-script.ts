import { camelize, toRaw } from 'vue'
import { isName, isPrimitive } from '../../contract/literal-code'
import { escapeCode } from '../../contract/markup-code'
import { refuse } from '../../contract/refusal'
import { RESERVED_WORDS } from '../../contract/reserved-words'
import { READS_NEW_NAME } from '../../contract/usage-plan'
import { isPlainData, isSameData } from '../render/plain-data'
import type { PrintInput } from './print-input'
import { namedMembers, objectsOfFile, visibleBindings } from './script-objects'

/** A name with a capital could be taken for a component, or hide a global. */
const isReserved = (name: string) => RESERVED_WORDS.has(name) || /^(args$|undefined$|[A-Z])/.test(name)

export const NO_SCRIPT_SETUP =
  'Its args need a <script setup>, which its Options API script rules out. Use <script setup>.'

export type PrintedScript = ReturnType<typeof createPrintedScript>

/**
 * Tracks the script of one Usage: the nodes that it keeps of the file, and the declarations that it adds.
 * No new declaration gets the name of a node in `taken`.
 */
export function createPrintedScript(input: PrintInput, taken?: Set<number>) {
  const { plan, body } = input
  const kept = new Set<number>()
  const declarations: string[] = []
  const declared = new Map<unknown, string>()
  const usedNames = new Set([...(body.locals ?? []), ...plan.names.filter((_, node) => taken?.has(node))])
  /** The highest number that has been put after each name, as in `item2`. */
  const lastNumbers = new Map<string, number>()
  const visible = [...visibleBindings(input)]

  function keep(...nodes: number[]): void {
    for (const node of nodes) {
      if (kept.has(node)) continue
      kept.add(node)
      for (const next of plan.needs[node] ?? []) nodes.push(next)
    }
  }

  /** Keeps the declaration of a name, and returns the name. */
  function use(name: string): string {
    keep(plan.names.indexOf(name))
    return name
  }

  /** Declares `code` once for each `key`, under a free name based on `hint`. Empty code gives an empty function. */
  function declare(key: unknown, hint: string, code: () => string, type = ''): string {
    if (declared.has(key)) return declared.get(key)!
    if (!plan.ref) refuse(NO_SCRIPT_SETUP)
    const value = escapeCode(code(), 'script')
    const base = camelize(hint.replace(/^[^a-z]+|\W+$/gi, '').replace(/\W+/g, '-')) || 'value'
    let name = isReserved(base) ? `${base}Value` : base
    while (usedNames.has(name)) {
      lastNumbers.set(base, (lastNumbers.get(base) ?? 1) + 1)
      name = base + lastNumbers.get(base)
    }
    usedNames.add(name)
    declared.set(key, name)
    // In TypeScript, the function must fit any call and any prop.
    const signature = plan.isTyped ? '(..._args: any[]): any' : '()'
    const constant = `const ${name}${type && `: ${type}`} = ${value}${plan.semicolon}`
    declarations.push(value ? constant : `function ${name}${signature} {}`)
    return name
  }

  const nameByValue = new Map(visible.map(([name, value]) => [toRaw(value), name]))
  const lists = visible.flatMap(([name, value]) =>
    Array.isArray(value) ? { name, items: toRaw(value) } : [],
  )

  /** The script's own name for a value, such as `rows`. */
  function ownName(value: unknown): string | undefined {
    if (nameByValue.has(value) || !Array.isArray(value) || value.length === 0) return nameByValue.get(value)
    // Storybook copies lists, so an equal list counts as the same, unless the script has this one elsewhere.
    const equal = lists.find(({ items }) => items.length === value.length && isSameData(items, value))
    return equal && !objectsOfFile(input).has(value) ? equal.name : undefined
  }

  /** Keeps and returns the script's name for a value. With `isMember`, a path such as `icons.star`. */
  function reference(value: unknown, isMember?: boolean): string | undefined {
    const [name, tail = ''] = isMember ? (namedMembers(input).get(value) ?? []) : [ownName(value)]
    if (!name || (isPlainData(value) && !plan.ref)) return
    keep(READS_NEW_NAME)
    return use(name) + tail
  }

  /** A value as an enum's member, such as `Tone.Info`, if the file uses that enum for this arg or key. */
  function enumMember(value: unknown, key: string): string | undefined {
    if (!plan.enums?.[key]) return
    const [name, owner] = visible.find(([name]) => name === plan.enums?.[key]) ?? []
    const [member] = Object.entries(owner ?? {}).find(([member, it]) => it === value && isName(member)) ?? []
    if (!member || !plan.ref || !isPrimitive(value)) return
    keep(READS_NEW_NAME)
    return `${use(name!)}.${member}`
  }

  return { kept, declarations, keep, use, declare, ownName, reference, enumMember }
}
