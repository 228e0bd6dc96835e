import type { Range } from './source-text'

/** Replaces a range with text. An empty range inserts it. */
export interface Edit extends Range {
  text: string
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text })

export const replacement = ({ start, end }: Range, text = ''): Edit => ({ start, end, text })

/**
 * Cuts a range into the stretches that stay, each with the edit that follows it. Edits outside the range are left out, and
 * so is one inside a stretch that another replaces. Insertions come first at their offset, and keep their order.
 */
export function cutAtEdits<Change extends Range>(
  { start, end }: Range,
  edits: readonly Change[],
): { kept: Range; edit?: Change }[] {
  const inserts = (edit: Range) => Number(edit.start === edit.end)
  const ordered = edits
    .filter((edit) => edit.start >= start && edit.end <= end)
    .sort((a, b) => a.start - b.start || inserts(b) - inserts(a) || b.end - a.end)
  const pieces = []
  let next = start
  for (const edit of ordered) {
    if (edit.start < next && edit.end <= next) continue
    // Two removals may both claim the white space between them.
    pieces.push({ kept: { start: next, end: Math.max(next, edit.start) }, edit })
    next = edit.end
  }
  return [...pieces, { kept: { start: next, end } }]
}

/** A text, or a range of it, with edits applied. */
export function edited(
  text: string,
  edits: readonly Edit[],
  range: Range = { start: 0, end: text.length },
): string {
  return cutAtEdits(range, edits)
    .map(({ kept, edit }) => text.slice(kept.start, kept.end) + (edit?.text ?? ''))
    .join('')
}
