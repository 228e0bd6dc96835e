// Reads markup that is not in an SFC yet: a `template` option, or an example on a page.
import type { TemplateChildNode } from '@vue/compiler-core'
import { parseSfc, rangeOf } from '../../compiler/sfc/parse-sfc'
import { templateReferences } from '../../compiler/sfc/template'
import { SourceText, type Range } from '../../compiler/text/source-text'
import type { Edit } from '../../compiler/text/text-builder'
import { edited, outerThisIn } from './code'
import { leave } from './conversion'
import { expressionsIn, namesBoundIn } from './markup'

export interface Markup {
  /** The markup inside a `<template>` of its own. Its errors point into the user's file. */
  source: SourceText
  nodes: TemplateChildNode[]
  range: Range
  /** The names that its expressions read. */
  reads: Set<string>
}

const OPENING = '<template>'

/** `text` is the markup that stands at `place` in `file`. */
export function readStringTemplate(file: SourceText, place: Range, text: string): Markup {
  const offsetOf = (offset: number) => Math.min(place.start + Math.max(0, offset - OPENING.length), place.end)
  const source = new SourceText(file.path, `${OPENING}${text}</template>`, { source: file, offsetOf })
  const { descriptor, error } = parseSfc(source)
  if (error) throw error
  const nodes = descriptor.template!.ast!.children
  const range = rangeOf(descriptor.template!)
  const removals = thisRemovals(source, nodes)
  if (removals.length > 0) return readStringTemplate(file, place, edited(source.text, removals, range))
  return { source, nodes, range, reads: new Set(templateReferences(source, nodes).map(({ name }) => name)) }
}

/** In a string template `this.open` is `open`. The template of an SFC with `<script setup>` has no `this`. */
function thisRemovals(source: SourceText, nodes: TemplateChildNode[]): Edit[] {
  if (!source.text.includes('this')) return []
  const bound = namesBoundIn(source, nodes)
  return expressionsIn(source, nodes)
    .flatMap((it) => outerThisIn(it.node).map(it.rangeOf))
    .map((range) => {
      const [, name] = /^this\.([\w$]+)/.exec(source.text.slice(range.start)) ?? []
      if (!name || bound.has(name))
        leave(source, range, 'The markup of an SFC has no “this”.', 'Read the value by its name.')
      return { start: range.start, end: range.end + 1, text: '' }
    })
}
