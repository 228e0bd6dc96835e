import { PART_TAG } from '../../contract/import-table'
import type { LiveReads } from '../sfc/live-reads'
import type { MemberRead } from '../js/member-reads'
import type { Scripts } from '../js/scripts'

/**
 * A project may check the types of our code too. It repeats reads of the user's away from the tests that narrowed their
 * types, so each line that has a table starts with this.
 */
export const UNCHECKED_LINE = `\n// @ts-${'ignore'}\n`

/** What a value is to a bundler: the exports of a module, the data of a JSON file, or anything else. */
export type ValueKind = 'module' | 'json' | 'value'

/**
 * The code of as much of a name's value as the file reads, or `undefined` where no code in the build reads it.
 *
 *     if (import.meta.env.DEV) show(icons.star)   gives   import.meta.env.DEV ? { get star() { return icons.star } } : undefined
 */
export function valueAsRead(scripts: Scripts, reads: LiveReads, name: string): string {
  const [members, condition] = [reads.membersReadOf(name), reads.conditionOf(name)]
  if (members.length === 0) return 'undefined'
  const imported = scripts.imports.get(name)
  const kind = imported?.imported === '*' ? 'module' : /\.json$/.test(imported?.from ?? '') ? 'json' : 'value'
  const code = partOf(imported ? reads.prefix + name : name, members, kind)
  return condition ? `${condition} ? ${code} : undefined` : code
}

/** The code of a function that gives the values of some names: `() => ({ rows: rows, icons: { … } })`. */
export function bindingsAsRead(scripts: Scripts, reads: LiveReads, names: string[]): string {
  const members = names.map((name) => {
    const code = valueAsRead(scripts, reads, name)
    return code === name ? name : `${name}: ${code}`
  })
  return `() => ({ ${members.join(', ')} })`
}

/** No bundler takes a list or a text apart, and a reader who edits `rows.slice(0, 3)` expects all of `rows`. */
function readsListOrText({ keys: [key = '', next], isCall }: MemberRead, kind: ValueKind): boolean {
  if (kind === 'module') return false
  if (isCall && next === undefined) return key in Array.prototype || key in String.prototype
  return key === 'length' || (kind === 'value' && /^\d+$/.test(key))
}

/** The code of an object that has only the members which `reads` take of `owner`, or `owner` if they need all of it. */
export function partOf(owner: string, reads: MemberRead[], kind: ValueKind): string {
  if (reads.some((it) => it.keys.length === 0 || readsListOrText(it, kind))) return owner
  if (kind !== 'module' && reads.some(({ isOptional }) => isOptional)) return owner
  const members: string[] = []
  for (const key of new Set(reads.map(({ keys }) => keys[0]!))) {
    const inner = reads.filter(({ keys }) => keys[0] === key).map((it) => ({ ...it, keys: it.keys.slice(1) }))
    const name = JSON.stringify(key)
    const member = /^[a-z_$][\w$]*$/i.test(key) ? `${owner}.${key}` : `${owner}[${name}]`
    // A method needs its own object as `this`. A module's function does not.
    const calls = kind === 'module' ? [] : inner.filter(({ keys, isCall }) => isCall && keys.length === 0)
    // It may be missing, where the file calls it as `hooks.onOpen?.()`.
    const method = `${name}: (...vueSfcArgs) => ${member} && ${member}(...vueSfcArgs)`
    if (calls.length === inner.length) members.push(method)
    else if (calls.length > 0) return owner
    else members.push(`get ${name}() { return ${partOf(member, inner, kind === 'json' ? kind : 'value')} }`)
  }
  return `{ [globalThis.Symbol.toStringTag]: '${PART_TAG}', ${members.join(', ')} }`
}
