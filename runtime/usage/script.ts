import { camelize, toRaw } from 'vue'
import { RESERVED_WORDS } from '../../contract/reserved-words'
import { isPlainData, isSameData } from '../render/plain-data'
import { escapeCode } from './escape'
import { refuse, type Job } from './job'
import { isName, isPrimitive } from './literal'
import { EXPOSED } from '../../contract/usage-plan'

/** A name with a capital could be taken for a component, or hide a global. */
const isReserved = (name: string) => RESERVED_WORDS.has(name) || /^(args$|undefined$|[A-Z])/.test(name)

export const SEALED = 'Its args need a <script setup>, which its Options API script rules out.'

export type Script = ReturnType<typeof createScript>

/** The script of one Usage: what it keeps of the file, and what it adds. It leaves the nodes in `taken` their names. */
export function createScript({ plan, body, bindings }: Job, taken?: Set<number>) {
  const kept = new Set<number>()
  const declarations: string[] = []
  const declared = new Map<unknown, string>()
  const usedNames = new Set([...(body.locals ?? []), ...plan.names.filter((_, node) => taken?.has(node))])
  // The names that a page's translation makes up are not the reader's.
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

  function use(name: string): string {
    keep(plan.names.indexOf(name))
    return name
  }

  /** Adds a declaration once for each `key`, under a free name that is like `hint`. */
  function declare(key: unknown, hint: string, code: () => string): string {
    if (declared.has(key)) return declared.get(key)!
    if (!plan.ref) refuse(SEALED)
    const value = escapeCode(code(), 'script')
    const base = camelize(hint.replace(/^[^a-z]+|\W+$/gi, '').replace(/\W+/g, '-')) || 'value'
    let name = isReserved(base) ? `${base}Value` : base
    for (let count = 2; usedNames.has(name); count++) name = base + count
    usedNames.add(name)
    declared.set(key, name)
    declarations.push(value ? `const ${name} = ${value}${plan.semicolon}` : `function ${name}() {}`)
    return name
  }

  const [wholes, members] = [new Map<unknown, string>(), new Map<unknown, [string, string]>()]
  for (const [name, owner] of visible) {
    wholes.set(toRaw(owner), name)
    const isList = Array.isArray(owner)
    for (const [key, member] of Object.entries((typeof owner === 'object' && owner) || {})) {
      // Data inside an object, which is often a set of args, reads better written out.
      if (isList || (isName(key) && !isPlainData(member)))
        members.set(member, [name, isList ? `[${key}]` : `.${key}`])
    }
  }

  /** The code for a value that the script has: a binding, or with `isMember` a member of one. */
  function reference(value: unknown, isMember?: boolean): string | undefined {
    // Storybook copies lists, so one that is equal counts too.
    const equal = () =>
      Array.isArray(value) && value.length > 0 && visible.find(([, it]) => isSameData(it, value))
    const [name, tail = ''] = isMember
      ? (members.get(value) ?? [])
      : [wholes.get(value) ?? (equal() || [])[0]]
    if (!name || (isPlainData(value) && !plan.ref)) return
    keep(EXPOSED)
    return use(name) + tail
  }

  /** The code for a value as a member of the enum that the file gives to this arg or key. */
  function enumMember(value: unknown, key: string): string | undefined {
    const [name, owner] = visible.find(([name]) => name === plan.enums?.[key]) ?? []
    const [member] = Object.entries(owner ?? {}).find(([member, it]) => it === value && isName(member)) ?? []
    if (!member || !plan.ref || !isPrimitive(value)) return
    keep(EXPOSED)
    return `${use(name!)}.${member}`
  }

  return { kept, declarations, keep, use, declare, reference, enumMember }
}
