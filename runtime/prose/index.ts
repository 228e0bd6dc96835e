// Lets the prose of an MDX page have Vue components. Only this file is in the preview: the rest loads with the first one.
import type { FunctionComponent, ReactNode } from 'react'
import { Fragment, type Component } from 'vue'
import { PROSE_JSX } from '../../contract/prose-jsx'
import { hasVueOptions, isVueTag } from '../render/component-identity'
import { VUE_COMPONENT, type PageKit, type Props } from './kit'

type Jsx = (type: unknown, ...rest: unknown[]) => unknown

/** Once it has loaded it renders at once, so a page that renders again does not wait for it. */
let Island: FunctionComponent<{ kit: PageKit; component: Component; props: Props }> | undefined

/** React keeps an element's state only while its type is the same function. */
const tags = new WeakMap<PageKit, WeakMap<Component, FunctionComponent<Props>>>()

function tagFor(kit: PageKit, component: Component): FunctionComponent<Props> {
  const { createElement, isValidElement, lazy, Suspense } = kit.React
  const ofPage = tags.get(kit) ?? new WeakMap()
  tags.set(kit, ofPage)
  if (!ofPage.has(component)) {
    Island ??= lazy(() => import('./react-side.js').then(({ VueIsland }) => ({ default: VueIsland })))
    let isVue: boolean | undefined = typeof component !== 'function' || hasVueOptions(component) || undefined
    function VueTag(props: Props): ReactNode {
      // A function of React's may have a second parameter too. Only its first result tells.
      const call = () => (component as Jsx)(props, { attrs: {}, slots: {}, emit() {} }) as ReactNode
      if (isVue === false) return call()
      if (isVue === undefined) {
        const result = orNothing(call)
        isVue = ![result].flat().some(isValidElement)
        if (!isVue) return result
      }
      return createElement(Suspense, { fallback: null }, createElement(Island!, { kit, component, props }))
    }
    ofPage.set(component, Object.assign(VueTag, { [VUE_COMPONENT]: component }))
  }
  return ofPage.get(component)!
}

/** Outside Vue, a functional component may throw. */
function orNothing(call: () => ReactNode): ReactNode {
  try {
    return call()
  } catch {
    return undefined
  }
}

function reactTypeOf(kit: PageKit, type: unknown): unknown {
  if (type === Fragment) return kit.React.Fragment
  return isVueTag(type) ? tagFor(kit, type) : type
}

export function offerVueTags(): void {
  const withVueTags =
    (jsx: Jsx, kit: PageKit): Jsx =>
    (type, ...rest) =>
      jsx(reactTypeOf(kit, type), ...rest)
  Reflect.set(globalThis, Symbol.for(PROSE_JSX), withVueTags)
}
