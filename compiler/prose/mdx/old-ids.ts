import camelCase from 'lodash/camelCase'
import { idPartOf } from '../../names'

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
)

/** The part after `--` of the id that Storybook 6 gave a story of this name. */
export function oldIdPart(name: string): string | undefined {
  const key = camelCase(name)
  return idPartOf(RESERVED.has(key) ? `${key}Story` : key) || undefined
}
