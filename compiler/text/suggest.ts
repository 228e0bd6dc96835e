import { distance } from 'fastest-levenshtein'

/** A sentence that suggests the known name nearest to a wrong one, or lists them all where none is near. */
export function suggest(wrong: string, known: readonly string[]): string {
  const gap = (name: string) => distance(wrong.toLowerCase(), name.toLowerCase())
  const [nearest] = [...known].sort((a, b) => gap(a) - gap(b))
  if (nearest && gap(nearest) <= Math.max(2, wrong.length / 2)) return `Did you mean "${nearest}"?`
  return `Use one of: ${known.join(', ')}.`
}
