import { camelize, isVNode, type Component } from 'vue'
import { isListener, shapeOf, splitArgs } from '../component-shape'
import { isComponent, isOptionsObject } from '../components'
import type { Args } from '../context'
import { attributeCode, attributeName, boundValue, hyphenate } from './attribute'
import { escapeCode, quote, textMarkup } from './escape'
import { refuse, type Job } from './job'
import { isPrimitive, memberCode } from './literal'
import { ANY_CLASS, type Attribute, type Code, type Read, type Tag } from './plan'
import { resolveProps } from './props'
import type { Script } from './script'
import { isHandler, type Values } from './values'

/** A tag with more attributes than this, or a longer one, has one to a line. */
const [FEW_ATTRIBUTES, LINE_WIDTH] = [4, 80]

export interface Printer {
  job: Job
  script: Script
  values: Values
  print(code: Code): string
}

/** Models come first and listeners last. */
const rankOf = (attribute: string) => Number(attribute[0] === '@') - Number(attribute.startsWith('v-model'))

export const componentTag = (code: string) => (/^[A-Z][\w.]*$/.test(code) ? code : undefined)

/** The markup for what an arg puts in a slot. */
export function slotContent({ values }: Printer, name: string, content: unknown): string {
  const parts = [content].flat().map((part) => {
    if (isPrimitive(part)) return part == null || typeof part === 'boolean' ? '' : textMarkup(String(part))
    if (!isOptionsObject(part) && !isVNode(part))
      refuse(`The slot “${name}” is filled by code, not by markup.`)
    const code = part === content ? boundValue(values, { path: ['args', name] }) : values.codeOf(part, name)
    return `<${(!isVNode(part) && componentTag(code)) || `component :is="${code}"`} />`
  })
  return parts.join('')
}

export function printTag(printer: Printer, tag: Tag): string {
  const { job, script, values, print } = printer
  const { attributes, indent, wired } = tag
  const component = (wired ? job.component : job.bindings[tag.component!]) as Component
  const shape = isComponent(component) ? shapeOf(component) : undefined
  const at = attributes.findIndex(({ spread }) => spread)
  const source = attributes[at]?.spread
  const texts = attributes.map((): string[] | undefined => undefined)
  let given: Args = {}
  let slots: Args = {}
  let models: string[] = []

  if (source === 'wired') {
    const isFree = (name: string) => !job.wiring?.bound.includes(camelize(name))
    const split = splitArgs(shape!, job.scope.args)
    given = Object.fromEntries(Object.entries(split.props).filter(([name]) => isFree(name)))
    // A component that declares no events may still emit them.
    models = (shape!.events[0] ? shape!.models : ['modelValue'].filter((it) => it in given)).filter(isFree)
    for (const name of models) {
      values.assigned.add(`args.${name}`)
      given[name] ??= undefined
    }
    if (wired!.takesSlots) slots = split.slots
  } else if (source) given = { ...Object(values.rootOf(source)) }

  const rest: string[] = []
  const spread: string[] = []
  for (const [key, value] of Object.entries(given)) {
    if (attributes[at]!.without?.includes(key)) continue
    const read: Read = { path: [...(source === 'wired' ? ['args'] : source!.path), key] }
    // An arg that is named after an event has become its listener.
    if (source === 'wired' && isListener(key) && job.scope.args[key] === undefined)
      job.scope.args[key] = value
    const index = attributes.findIndex((it) => it.key === camelize(key))
    const own = attributes[index]
    const isLiteral = own?.name && !own.read
    const isMerged = /^(class|style)$/.test(key) || isListener(key)
    let name = isLiteral ? own.name : attributeName(key, value, shape)
    if (own && !isLiteral) {
      if (isMerged ? value === undefined || isHandler(value, key) : index > at) continue
      if (own.isModel && !values.constantOf(read).length) continue
      if (isMerged || own.isModel) name = undefined
      else texts[index] = []
    }
    if (/^(class|id)$/.test(key)) script.keep(ANY_CLASS)
    const list = isLiteral ? (texts[index] = []) : spread
    if (models.includes(key)) {
      // Unlike a missing boolean prop, one that is bound to undefined is not false.
      if (value === undefined && resolveProps(component, {})[key] === false) read.or = false
      list.push(`v-model${key === 'modelValue' ? '' : `:${hyphenate(key)}`}="${boundValue(values, read)}"`)
    } else if (name) list.push(attributeCode(values, tag, name, read, shape))
    else
      rest.push(escapeCode(memberCode(key, '\0'), 'attribute').replace('\0', () => boundValue(values, read)))
  }
  if (rest[0]) {
    if (attributes.some(({ key }) => key === '')) refuse('Its args cannot be written beside its v-bind.')
    spread.push(`v-bind="{ ${rest.join(', ')} }"`)
  }
  if (source) texts[at] = spread.sort((a, b) => rankOf(a) - rankOf(b))

  const ownText = ({ code, name, read }: Attribute) =>
    code ? print(code) : read ? attributeCode(values, tag, name!, read, shape) : ''
  const printed = attributes.flatMap((it, index) =>
    (texts[index] ?? [ownText(it)]).filter(Boolean).map((text) => [it.gap, text]),
  )
  const inner = `\n${indent}${job.plan.indent}`
  let head = `<${tag.tag}${printed.flat().join('')}`
  let end = printed[0] ? tag.end : tag.end.replace(/\s+(\/?)/, (_, slash) => slash && ' /')
  const isLong = printed.length > FEW_ATTRIBUTES || (indent + head).length > LINE_WIDTH
  if (spread.some(Boolean) && printed[1] && isLong) {
    head = `<${tag.tag}${printed.map(([, text]) => inner + text).join('')}`
    end = `\n${indent}${end.trim()}`
  }
  if (!wired) return head + end

  const filled = Object.entries(slots).filter(([name]) => !job.wiring?.filled.includes(name))
  let children = print(wired.children)
  if (filled[0]) {
    const contents = filled.map(([name, content]) => slotContent(printer, name, content))
    const templates = filled.map(([name], index) => {
      if (!/^[\w:-]+$/.test(name)) refuse(`Markup cannot name the slot ${quote(name)}.`)
      return `<template #${name}>${contents[index]}</template>`
    })
    if (wired.hasContent) {
      // White space that the content did not end in would become part of it.
      const space = /\s*$/.exec(children)![0]
      children = children.trimEnd() + ['', ...templates].join(space.includes('\n') ? inner : '') + space
    } else if (!filled[1] && filled[0][0] === 'default' && contents[0]) children = contents[0]
    else children = `${children.trimEnd()}${inner}${templates.join(inner)}\n${indent}`
    end = end.replace(/ ?\//, '')
  }
  return head + end + (end.includes('/') ? '' : `${children}</${tag.tag.split(' ')[0]}>`)
}
