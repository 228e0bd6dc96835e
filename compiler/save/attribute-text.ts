// An attribute's value as it is written, with its entities, and as Vue reads it.
import type { AttributeNode, ElementNode } from '@vue/compiler-core'
import { parseSfc } from '../sfc/parse-sfc'
import { SourceText } from '../text/source-text'
import type { Quote } from './author-style'

/** `a "b" &lt;` gives `a &quot;b&quot; &amp;lt;`. An ampersand that starts no entity stays readable. */
export const escapeAttribute = (text: string, quote: Quote) =>
  text.replace(/&(?=[\w#])/g, '&amp;').replaceAll(quote, quote === '"' ? '&quot;' : '&#39;')

/** Turns offsets in an attribute's value as Vue reads it into offsets in the value as it is written. */
export function writtenOffsets(written: string): (offset: number) => number {
  const lengths = new Map<string, number>()
  // Vue's parser decides what is an entity: `&copy` is one, unless `=` follows it.
  const entities = Array.from(written.matchAll(/&#?\w+[;=]?/g), ({ 0: text, index }) => {
    if (!lengths.has(text)) lengths.set(text, decode(text).length)
    return { index, saved: text.length - lengths.get(text)! }
  })
  return (offset) => entities.reduce((at, { index, saved }) => (index < at ? at + saved : at), offset)
}

function decode(text: string): string {
  const { descriptor } = parseSfc(new SourceText('', `<template><i title="${text}" /></template>`))
  const [element] = descriptor.template!.ast!.children as ElementNode[]
  return (element!.props[0] as AttributeNode).value!.content
}
