import { HOT_GLOBAL, SOURCE_PROPERTY, type ComponentSource } from '../../contract/component-source'

/** The code of a function that gives a component its `source`. It imports nothing, so it works in any build. */
export function emitAttach(source: ComponentSource, isHot: boolean): string {
  return `function (component) {
  if (Object(component) !== component) return
  const source = JSON.parse(${JSON.stringify(JSON.stringify(source))})
  Object.assign(component, { source: source.files[0].text, ${SOURCE_PROPERTY}: source })${
    isHot ? `\n  Reflect.get(globalThis, '${HOT_GLOBAL}')?.(component)` : ''
  }
}`
}
