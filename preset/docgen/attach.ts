import { DESCRIBED_GLOBAL, type Docgen } from '../../contract/docgen'

/** The code that ends an SFC's module, and puts its docgen in a `property` of the `component`. */
export function attachDocgen(component: string, property: string, info: Docgen, isHot: boolean): string {
  const report = isHot ? `globalThis.${DESCRIBED_GLOBAL}?.(${component})\n` : ''
  return `\n;${component}.${property} = ${JSON.stringify(info)}\n${report}`
}
