// Turns the props and children of a Vue tag, which React's JSX has made, into Vue's nodes.
import { hyphenate, isPlainObject } from '@vue/shared'
import type { ReactElement, ReactNode } from 'react'
import { h, isVNode, type Component, type VNode, type VNodeArrayChildren } from 'vue'
import type { React } from '../docs-page/kit'
import { VUE_COMPONENT, type Props } from './kit'

interface Bridge {
  React: React
  /** A node of Vue's in which React renders `node`. */
  inReact(node: ReactNode, key?: string): VNode
}

/** `<Card v-slots={{ icon: () => <b /> }}>Text</Card>` gives `h(Card, {}, { icon: () => [h('b')], default: () => ['Text'] })`. */
export function vueNodeOf(component: Component, given: Props, bridge: Bridge): VNode {
  const { children, 'v-slots': named, ...rest } = given
  const directive = Object.keys(rest).find((name) => name.startsWith('v-'))
  if (directive)
    throw new Error(`JSX has no ${directive}. Use props and listeners, such as onUpdate:modelValue`)

  const isElement = (value: unknown) => bridge.React.isValidElement(value as object)
  const areSlots = isPlainObject(children) && !isElement(children) && !isVNode(children)
  const contents = {
    ...(areSlots ? children : children !== undefined && { default: children }),
    ...Object(named),
  }
  const slots = Object.entries(contents).map(([name, content]) => [
    name,
    (scope: unknown) => childrenOf(typeof content === 'function' ? content(scope) : content, bridge),
  ])
  const props = Object.entries(withClass(rest)).map(([name, value]) => [
    name,
    isElement(value) ? childrenOf(value, bridge)[0] : value,
  ])
  // React's object for a ref gets the component's instance.
  const { ref } = given
  const ownRef = isPlainObject(ref) &&
    'current' in ref && { ref: (current: unknown) => Object.assign(ref, { current }) }
  return h(component, { ...Object.fromEntries(props), ...ownRef }, Object.fromEntries(slots))
}

const withClass = ({ className, ...props }: Props): Props =>
  className ? { ...props, class: [props.class, className] } : props

/** React takes a number for pixels, unless the property has no unit. */
const withUnits = (style: object) =>
  Object.fromEntries(
    Object.entries(style).map(([name, value]) => {
      const needsUnit = typeof value === 'number' && !CSS.supports(hyphenate(name), String(value))
      return [name, needsUnit ? `${value}px` : value]
    }),
  )

/** The list is flat, and Vue's tags in it are Vue's own nodes, since a component such as Tabs looks at its slot's nodes. */
function childrenOf(content: unknown, bridge: Bridge): VNodeArrayChildren {
  if (Array.isArray(content)) return content.flatMap((it) => childrenOf(it, bridge))
  if (content == null || typeof content === 'boolean') return []
  if (!bridge.React.isValidElement(content)) return [content as VNode | string]

  const { type, props, key } = content as ReactElement<Props>
  const { children, style, ...attributes } = props
  // Before React 19, a ref is not among the props.
  const ref = parseInt(bridge.React.version) < 19 && Object(content).ref
  const own = { ...(key !== null && { key }), ...(ref && { ref }) }
  const component: Component | undefined = Object(type)[VUE_COMPONENT]
  if (type === bridge.React.Fragment) return childrenOf(children, bridge)
  if (component) return [vueNodeOf(component, { ...props, ...own }, bridge)]
  if (typeof type === 'string' && !ref && isPlainHtml(type, attributes)) {
    const styled = isPlainObject(style) ? { style: withUnits(style) } : style ? { style } : {}
    return [h(type, { ...withClass(attributes), ...styled, ...own }, childrenOf(children, bridge))]
  }
  return [bridge.inReact(content, key ?? undefined)]
}

/**
 * Vue renders such an element itself, so that a list's `li` has nothing of ours around it. React keeps those whose
 * listeners, default values or names of attributes it reads in a way of its own.
 */
const isPlainHtml = (tag: string, attributes: Props) =>
  tag !== 'svg' &&
  Object.entries(attributes).every(([name, value]) => Object(value) !== value && !/^default[A-Z]/.test(name))
