import camelCase from 'lodash/camelCase'
import startCase from 'lodash/startCase'
import { sanitize } from 'storybook/internal/csf'
import { RESERVED_WORDS } from '../../../../contract/reserved-words'

/** The part after `--` of the id that Storybook 6 gave a story of this name. */
export function oldIdPart(name: string): string | undefined {
  const key = camelCase(name)
  return oldIdPartOfExport(RESERVED_WORDS.has(key) ? `${key}Story` : key)
}

/** Storybook 6 split an export's name into words with lodash, which keeps `2nd` whole. Today's makes `2 nd` of it. */
export const oldIdPartOfExport = (name: string) => sanitize(startCase(name)) || undefined
