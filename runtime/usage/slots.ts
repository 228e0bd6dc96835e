import { isHTMLTag } from '@vue/shared'
import { isVNode } from 'vue'
import { isOptionsObject } from '../render/component-identity'
import { boundValue } from './print-attribute'
import { attributeValue, isVisible, quote, textMarkup } from './escape'
import { refuse } from '../../contract/refusal'
import { isPrimitive } from './literal'
import { ANY_CLASS } from '../../contract/usage-plan'
import type { Printer } from './printer'

export const componentTag = (code: string) => (/^[A-Z][\w.]*$/.test(code) ? code : undefined)

/** A node such as `h('p', { class: 'note' }, 'Hi')` as markup, if it has only HTML elements, attributes and text. */
function elementMarkup(node: unknown): string | undefined {
  if (typeof node === 'string' || typeof node === 'number') return textMarkup(String(node))
  if (!isVNode(node) || typeof node.type !== 'string' || node.dirs) return
  if (!isHTMLTag(node.type) || /^(template|script|style|textarea|title|pre|slot)$/.test(node.type)) return
  const props = Object.entries(node.props ?? {})
  const isPlain = ([name, value]: [string, unknown]) =>
    /^(class|id|title|href|type|role|(aria|data)-[a-z-]+)$/.test(name) &&
    typeof value === 'string' &&
    isVisible(value)
  const children = [node.children ?? []].flat().map(elementMarkup)
  if (!props.every(isPlain) || children.includes(undefined)) return
  const head = [node.type, ...props.map(([name, value]) => `${name}=${attributeValue(value)}`)].join(' ')
  return children.length > 0 ? `<${head}>${children.join('')}</${node.type}>` : `<${head} />`
}

/** The markup for what an arg puts in a slot. */
export function slotContent({ values, script }: Printer, name: string, content: unknown): string {
  const ownValue = () => boundValue(values, { path: ['args', name] })
  const parts = [content].flat().map((part) => {
    if (isPrimitive(part)) return part == null || typeof part === 'boolean' ? '' : textMarkup(String(part))
    if (!isOptionsObject(part) && !isVNode(part))
      refuse(`The slot “${name}” is filled by code, not by markup.`)
    const markup = elementMarkup(part)
    if (markup) return (script.keep(ANY_CLASS), markup)
    if (part !== content && isVNode(part)) return
    const code = part === content ? ownValue() : values.codeOf(part, name)
    return `<${(!isVNode(part) && componentTag(code)) || `component :is="${code}"`} />`
  })
  if (!parts.includes(undefined)) return parts.join('')
  // The nodes of a list have no code one by one, but the list may have.
  if (![content].flat().every(isVNode)) refuse(`The slot “${name}” is filled by code, not by markup.`)
  return `<component :is="node" v-for="(node, at) in ${ownValue()}" :key="at" />`
}

export function slotTemplate({ script }: Printer, name: string, content: string): string {
  const written = /^[\w:-][\w:.-]*$/.test(name)
    ? name
    : `[${script.declare(`#${name}`, `${name}-slot`, () => quote(name))}]`
  return `<template #${written}>${content}</template>`
}
