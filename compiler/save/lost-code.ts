import { CodeOnly, holdsCode, isRecord, memberOf } from '../../contract/arg-values'
import { matchItems } from '../../contract/match-items'
import { cannotSave } from './print-value'

/** Throws if writing `after` would drop code that the reader may not have meant to remove. `path` names the value. */
export function assertNoCodeIsLost(path: string, before: unknown, after: unknown): void {
  if (before instanceof CodeOnly && isRecord(after))
    throw cannotSave(
      `${path} is a component or an instance of a class, and Controls has only a copy of its members.`,
    )

  if (isRecord(before) && isRecord(after)) {
    for (const [name, member] of Object.entries(before)) {
      if (member instanceof CodeOnly && member.isHidden && memberOf(after, name) === undefined)
        throw cannotSave(
          `Saving would remove the function ${path}.${name}, which Controls does not show.`,
          'Reset the controls, then make and save one change at a time.',
        )
      assertNoCodeIsLost(`${path}.${name}`, member, memberOf(after, name))
    }
  }

  if (Array.isArray(before) && Array.isArray(after)) {
    const origins = matchItems(before, after)
    const kept = new Set(origins)
    const gone = before.findIndex((item, from) => !kept.has(from) && isRecord(item) && holdsCode(item))
    if (gone >= 0 && after.some((item, to) => origins[to] === undefined && isRecord(item)))
      throw cannotSave(
        `${path}[${gone}] holds code that Controls does not show, and it is unclear whether that row was removed or is one of the new rows.`,
        'Reset the controls, then make and save one change at a time.',
      )
    for (const [to, from] of origins.entries())
      if (from !== undefined) assertNoCodeIsLost(`${path}[${from}]`, before[from], after[to])
  }
}
