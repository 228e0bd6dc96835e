import { camelize, toRaw } from 'vue'
import { RESERVED_WORDS } from '../../contract/reserved-words'
import { isPlainData, isSameData } from '../render/plain-data'
import { escapeCode } from './escape'
import { readUserValue, refuse } from '../../contract/refusal'
import type { PrintInput } from './print-input'
import { isName, isPrimitive } from './literal'
import { READS_NEW_NAME } from '../../contract/usage-plan'

/** A name with a capital could be taken for a component, or hide a global. */
const isReserved = (name: string) => RESERVED_WORDS.has(name) || /^(args$|undefined$|[A-Z])/.test(name)

export const NO_SCRIPT_SETUP = 'Its args need a <script setup>, which its Options API script rules out.'

export type PrintedScript = ReturnType<typeof createPrintedScript>

/**
 * Tracks the script of one Usage: the nodes that it keeps of the file, and the declarations that it adds.
 * No new declaration gets the name of a node in `taken`.
 */
export function createPrintedScript({ plan, body, bindings }: PrintInput, taken?: Set<number>) {
  const kept = new Set<number>()
  const declarations: string[] = []
  const declared = new Map<unknown, string>()
  const usedNames = new Set([...(body.locals ?? []), ...plan.names.filter((_, node) => taken?.has(node))])
  // Names that start with `vueSfc` are generated for a prose page. The user never wrote them.
  const visible = Object.entries(bindings).filter(
    ([name]) => !body.locals?.includes(name) && !/^vueSfc/i.test(name),
  )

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
    for (let count = 2; usedNames.has(name); count++) name = base + count
    usedNames.add(name)
    declared.set(key, name)
    // In TypeScript, the function must fit any call and any prop.
    const signature = plan.isTyped ? '(..._args: any[]): any' : '()'
    const constant = `const ${name}${type && `: ${type}`} = ${value}${plan.semicolon}`
    declarations.push(value ? constant : `function ${name}${signature} {}`)
    return name
  }

  const nameByValue = new Map<unknown, string>()
  const members = new Map<unknown, [owner: string, access: string]>()
  for (const [name, owner] of visible) {
    nameByValue.set(toRaw(owner), name)
    const isList = Array.isArray(owner)
    for (const [key, member] of readUserValue(() =>
      Object.entries((typeof owner === 'object' && owner) || {}),
    )) {
      // Data inside an object, which is often a set of args, reads better written out.
      if (isList || (isName(key) && !isPlainData(member)))
        members.set(member, [name, isList ? `[${key}]` : `.${key}`])
    }
  }

  /** The script's own name for a value, such as `rows`. */
  function nameOf(value: unknown): string | undefined {
    // Storybook copies lists, so an equal list counts as the same.
    const isList = Array.isArray(value) && value.length > 0
    return (
      nameByValue.get(value) ?? (isList ? visible.find(([, it]) => isSameData(it, value))?.[0] : undefined)
    )
  }

  /** Keeps and returns the script's name for a value. With `isMember`, a path such as `icons.star`. */
  function reference(value: unknown, isMember?: boolean): string | undefined {
    const [name, tail = ''] = isMember ? (members.get(value) ?? []) : [nameOf(value)]
    if (!name || (isPlainData(value) && !plan.ref)) return
    keep(READS_NEW_NAME)
    return use(name) + tail
  }

  /** A value as an enum's member, such as `Tone.Info`, if the file uses that enum for this arg or key. */
  function enumMember(value: unknown, key: string): string | undefined {
    const [name, owner] = visible.find(([name]) => name === plan.enums?.[key]) ?? []
    const [member] = Object.entries(owner ?? {}).find(([member, it]) => it === value && isName(member)) ?? []
    if (!member || !plan.ref || !isPrimitive(value)) return
    keep(READS_NEW_NAME)
    return `${use(name!)}.${member}`
  }

  return { kept, declarations, keep, use, declare, nameOf, reference, enumMember }
}
