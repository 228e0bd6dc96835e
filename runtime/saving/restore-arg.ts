// Controls edits a copy of an arg that went through JSON. It has no functions, and a component is only its data.
import { toRaw } from 'vue'
import { memberOf } from '../../contract/arg-values'
import { matchItems } from '../../contract/match-items'
import { CLASS_MARKS } from '../render/contents'
import { isPlainData } from '../render/plain-data'

/** The channel turns any such text into a date. */
const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?Z$/

/** What the channel leaves of an object that is nested too deeply. */
const CUT_OFF = /^\[(Object|Array\(\d+\))\]$/

export const isHiddenFromControls = (value: unknown) =>
  typeof value === 'function' || typeof value === 'symbol'

const isMissingInJson = (member: unknown) => member === undefined || isHiddenFromControls(member)

/**
 * The value that Controls `sent`, with each part that the reader left alone taken from the `real` value.
 * `{ title: 'Old', format }` and `{ title: 'New' }` give `{ title: 'New', format }`.
 * `options` are what a select offers for this arg.
 */
export function restoreArg(real: unknown, sent: unknown, options: unknown[] = []): unknown {
  if (sent === undefined || sent === null) return sent
  try {
    const shown = shownText(sent)
    return options.find((option) => shownText(option) === shown) ?? restore(real, sent)
  } catch {
    // The value has a cycle, so no control for JSON can have edited it.
    return sent
  }
}

function restore(given: unknown, sent: unknown): unknown {
  const real = toRaw(given)
  if (shownText(real) === shownText(sent)) return given
  if (typeof real === 'string' && sent instanceof Date) return sent.toISOString()
  if (
    real instanceof Date &&
    typeof sent === 'string' &&
    /^\d{4}-\d\d-\d\d/.test(sent) &&
    !isNaN(Date.parse(sent))
  )
    return new Date(sent)
  if (!isPlainData(real)) return sent
  if (typeof sent === 'string' && CUT_OFF.test(sent)) return given
  if (!isPlainData(sent) || Array.isArray(real) !== Array.isArray(sent)) return sent

  if (Array.isArray(real) && Array.isArray(sent)) {
    const origins = matchItems(JSON.parse(shownText(real)), JSON.parse(shownText(sent)))
    return origins.map((from, to) => (from === undefined ? sent[to] : restore(real[from], sent[to])))
  }
  const names = Object.keys(sent)
  for (const [at, name] of Object.keys(real).entries())
    if (!names.includes(name) && isMissingInJson(real[name])) names.splice(at, 0, name)

  const restored = {}
  for (const name of names) {
    const old = memberOf(real, name)
    // Controls did not show such a member, so a `null` in its place is the reader's.
    const isNew = !Object.hasOwn(real, name) || (isMissingInJson(old) && sent[name] === null)
    const value = !Object.hasOwn(sent, name) ? old : isNew ? sent[name] : restore(old, sent[name])
    const descriptor = Reflect.getOwnPropertyDescriptor(real, name)
    const staysGetter = descriptor?.get && shownText(old) === shownText(value)
    Reflect.defineProperty(
      restored,
      name,
      staysGetter ? descriptor : { value, enumerable: true, writable: true, configurable: true },
    )
  }
  return restored
}

/** The JSON that Controls shows. A value and its copy give the same text. */
function shownText(value: unknown): string {
  const replacer = (key: string, part: unknown) => {
    if (CLASS_MARKS.includes(key) || typeof part === 'function') return undefined
    if (typeof part === 'string' && ISO_TIME.test(part)) return new Date(part).toJSON()
    if (part instanceof Error) return { ...part, name: part.name, stack: part.stack }
    return typeof part === 'bigint' ? String(part) : part
  }
  return JSON.stringify(value, replacer) ?? 'null'
}
