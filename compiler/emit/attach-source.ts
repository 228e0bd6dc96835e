import { HOT_GLOBAL, SOURCE_PROPERTY, type ComponentSource } from '../../contract/component-source'

/**
 * The code of a function that gives a component its `source`. It needs nothing of ours, so it works in any build.
 * `imports` is the code of the source's member of that name.
 */
export function emitAttach(source: ComponentSource, isHot: boolean, imports?: string): string {
  return `function (component) {
  if (Object(component) !== component) return
  const source = JSON.parse(${JSON.stringify(JSON.stringify(source))})${imports ? `\n  source.imports = ${imports}` : ''}
  Object.assign(component, { source: source.files[0].text, ${SOURCE_PROPERTY}: source })${
    isHot ? `\n  Reflect.get(globalThis, '${HOT_GLOBAL}')?.(component)` : ''
  }
}`
}
