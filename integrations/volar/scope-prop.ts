import { type ArgsShape, union } from './args-shape'

/** An expression of the given type, in either language. */
export const valueOfType = (type: string, isTypeScript: boolean) =>
  isTypeScript ? `({} as ${type})` : `/** @type {${type.replaceAll('*/', '*\\/')}} */ ({})`

/** The prop from which a tag's generic type reads what the tag inherits. */
export function scopeProp(shape: ArgsShape, stateOwner: string | undefined, isTypeScript: boolean): string {
  const { component = 'unknown', declared, given } = shape
  const owner = stateOwner ? `typeof ${stateOwner}` : 'unknown'
  const type = `{ component: ${component}, declared: ${union(declared)}, given: ${union(given)}, stateOwner: ${owner} }`
  return ` __scope: ${valueOfType(type, isTypeScript)},`
}
