import { isHTMLTag } from '@vue/shared'
import { isVNode } from 'vue'
import { isPrimitive, isVisible, stringCode } from '../../contract/literal-code'
import { attributeValue, textMarkup } from '../../contract/markup-code'
import { refuse } from '../../contract/refusal'
import { UnknownValue } from '../../contract/unknown-value'
import { ANY_CLASS } from '../../contract/usage-plan'
import { delimitersOf, type Delimiters } from '../../contract/vue-options'
import { isOptionsObject } from '../render/component-identity'
import { boundValue } from './print-attribute'
import type { Printer } from './printer'

const componentTag = (code: string) => (/^[A-Z][\w.]*$/.test(code) ? code : undefined)

/** A node such as `h('p', { class: 'note' }, 'Hi')` as markup, if it has only HTML elements, attributes and text. */
function elementMarkup(node: unknown, delimiters: Delimiters): string | undefined {
  if (typeof node === 'string' || typeof node === 'number') return textMarkup(String(node), delimiters)
  if (!isVNode(node) || typeof node.type !== 'string' || node.dirs) return
  if (!isHTMLTag(node.type) || /^(template|script|style|textarea|title|pre|slot)$/.test(node.type)) return
  const props = Object.entries(node.props ?? {})
  const isPlain = ([name, value]: [string, unknown]) =>
    /^(class|id|title|href|type|role|(aria|data)-[a-z-]+)$/.test(name) &&
    typeof value === 'string' &&
    isVisible(value)
  const children = [node.children ?? []].flat().map((child) => elementMarkup(child, delimiters))
  if (!props.every(isPlain) || children.includes(undefined)) return
  const head = [node.type, ...props.map(([name, value]) => `${name}=${attributeValue(value)}`)].join(' ')
  return children.length > 0 ? `<${head}>${children.join('')}</${node.type}>` : `<${head} />`
}

export interface FilledSlot {
  name: string
  markup: string
  /** What stands in its `v-slot`. */
  parameters?: string
}

/** What an arg puts in a slot. A function that maps to no markup stays a function, and renders as a component. */
export function slotOfArg(printer: Printer, name: string, content: unknown): FilledSlot {
  const { input, values, script, print } = printer
  const planned = input.argCode?.(name)?.slot
  if (planned && !script.ownName(content)) {
    script.keep(planned.if)
    const markup = print(planned.code).trim().replaceAll(`\n${input.plan.indent}`, '\n')
    return { name, markup, parameters: planned.parameters }
  }
  if (typeof content !== 'function') return { name, markup: markupOfValue(printer, name, content) }
  const parameters = content.length > 0 ? 'slotProps' : ''
  const code = values.expression({ value: { path: ['args', name] }, in: 'attribute', as: 'whole' })
  return { name, parameters, markup: `<component :is="${code}"${parameters && ` v-bind="${parameters}"`} />` }
}

/** What an arg puts in the place of a component's `<slot>`. */
export function contentInPlace(printer: Printer, name: string): string {
  const content = printer.input.slots?.[name]
  if (typeof content === 'function')
    refuse(`The slot “${name}” is filled by a function. Give it text, or write the slot in markup.`)
  return markupOfValue(printer, name, content)
}

/** Markup of several lines gets lines of its own, one level further in than the tag that `lineBreak` leads to. */
export const laidOut = (markup: string, lineBreak: string, indent: string): string =>
  /^<[^]*\n[^]*>$/.test(markup) ? `\n${markup}`.replaceAll('\n', lineBreak + indent) + lineBreak : markup

function markupOfValue({ input, values, script }: Printer, name: string, content: unknown): string {
  const delimiters = delimitersOf(input.plan.vue)
  const ownValue = () => boundValue(values, { path: ['args', name] })
  const parts = [content].flat().map((part) => {
    if (isPrimitive(part))
      return part == null || typeof part === 'boolean' ? '' : textMarkup(String(part), delimiters)
    if (!isOptionsObject(part) && !isVNode(part)) refuse(noMarkup(name, part))
    const markup = elementMarkup(part, delimiters)
    if (markup) return (script.keep(ANY_CLASS), markup)
    if (part !== content && isVNode(part)) return
    const code = part === content ? ownValue() : values.codeOf(part, name)
    return `<${(!isVNode(part) && componentTag(code)) || `component :is="${code}"`} />`
  })
  if (!parts.includes(undefined)) return parts.join('')
  // The nodes of a list have no code one by one, but the list may have.
  if (![content].flat().every(isVNode)) refuse(noMarkup(name, content))
  return `<component :is="node" v-for="(node, at) in ${ownValue()}" :key="at" />`
}

const noMarkup = (name: string, value: unknown) =>
  value instanceof UnknownValue
    ? `What fills the slot “${name}” cannot be read without running the file.`
    : `The slot “${name}” is filled by data that is neither text nor markup. Give it one of those.`

export function slotTemplate(
  { input, script }: Printer,
  { name, markup, parameters }: FilledSlot,
  lineBreak: string,
): string {
  const written = /^[\w:-][\w:.-]*$/.test(name)
    ? name
    : `[${script.declare(`#${name}`, `${name}-slot`, () => stringCode(name))}]`
  return `<template #${written}${parameters ? `="${parameters}"` : ''}>${laidOut(markup, lineBreak, input.plan.indent)}</template>`
}
