import { isVNode } from 'vue'
import { isOptionsObject } from '../render/component-identity'
import { boundValue } from './print-attribute'
import { textMarkup } from './escape'
import { refuse } from '../../contract/refusal'
import { isPrimitive } from './literal'
import type { Values } from './values'

export const componentTag = (code: string) => (/^[A-Z][\w.]*$/.test(code) ? code : undefined)

/** The markup for what an arg puts in a slot. */
export function slotContent(values: Values, name: string, content: unknown): string {
  const parts = [content].flat().map((part) => {
    if (isPrimitive(part)) return part == null || typeof part === 'boolean' ? '' : textMarkup(String(part))
    if (!isOptionsObject(part) && !isVNode(part))
      refuse(`The slot “${name}” is filled by code, not by markup.`)
    const code = part === content ? boundValue(values, { path: ['args', name] }) : values.codeOf(part, name)
    return `<${(!isVNode(part) && componentTag(code)) || `component :is="${code}"`} />`
  })
  return parts.join('')
}

export const slotTemplate = (name: string, content: string) =>
  /^[\w:-]+$/.test(name)
    ? `<template #${name}>${content}</template>`
    : refuse(`Markup cannot name the slot “${name}”.`)
