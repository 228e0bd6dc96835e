import { DESCRIBED_GLOBAL, type Docgen } from '../../contract/docgen'

/** The last default export. An earlier one would be text in a string. */
const DEFAULT_EXPORT = /^([^]*\n|)export default /

/** Makes the `code` of an SFC's module give its `component` some `members` that hold its docgen. */
export function attachDocgen(
  code: string,
  component: string,
  members: Record<string, Docgen>,
  isHot: boolean,
): string {
  const assign = (target: string) => `Object.assign(${target}, ${JSON.stringify(members)})`
  if (isHot) return `${code}\n;${assign(component)}\nglobalThis.${DESCRIBED_GLOBAL}?.(${component})\n`
  if (!DEFAULT_EXPORT.test(code)) return `${code}\n;${assign(component)}\n`
  // A statement would keep the component in a build, though nothing uses it. A bundler may drop this call.
  // The new words are as long as those that they replace, which keeps the source map right.
  return `${code.replace(DEFAULT_EXPORT, '$1const _vueSfc =')}\n;export default /*#__PURE__*/ ${assign('_vueSfc')}\n`
}
