import camelCase from 'lodash/camelCase'
import { idPartOf } from '../../stories/names'
import { RESERVED_WORDS } from '../../../contract/reserved-words'

/** The part after `--` of the id that Storybook 6 gave a story of this name. */
export function oldIdPart(name: string): string | undefined {
  const key = camelCase(name)
  return idPartOf(RESERVED_WORDS.has(key) ? `${key}Story` : key) || undefined
}
