import { union, type ArgsShape } from './args-shape'
import type { GeneratedCode } from './generated-code'

/** The prop from which a tag's generic type reads what the tag inherits. */
export function scopeProp(code: GeneratedCode, shape: ArgsShape, stateOwner?: string): string {
  const { component = 'unknown', declared, given } = shape
  const owner = stateOwner ? `typeof ${stateOwner}` : 'unknown'
  const type = `{ component: ${component}, declared: ${union(declared)}, given: ${union(given)}, stateOwner: ${owner} }`
  return ` __scope: ${code.valueOfType(type)},`
}
