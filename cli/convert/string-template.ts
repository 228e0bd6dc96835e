// Reads markup that is not in an SFC yet: a `template` option, or an example on a page.
import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { outerThisIn } from '../../compiler/js/this-uses'
import { rangeOf } from '../../compiler/sfc/parse-sfc'
import { ATTRIBUTE, NATIVE_TAG, templateReferences } from '../../compiler/sfc/template'
import { edited, type Edit } from '../../compiler/text/edits'
import { SourceText, type Range } from '../../compiler/text/source-text'
import { assetAttributesOf, isExternalAddress } from '../../contract/assets'
import { stringCode } from '../../contract/literal-code'
import { leave } from './conversion'
import { expressionsIn, namesBoundIn, readSfc } from './markup'
import { attribute } from './tags'

export interface StringTemplate {
  /** The markup inside a `<template>` of its own. Its errors point into the user's file. */
  source: SourceText
  nodes: TemplateChildNode[]
  range: Range
  /** The names that its expressions read. */
  reads: Set<string>
}

const OPENING = '<template>'

/** `text` is the markup that stands at `place` in `file`. */
export function readStringTemplate(file: SourceText, place: Range, text: string): StringTemplate {
  const offsetOf = (offset: number) => Math.min(place.start + Math.max(0, offset - OPENING.length), place.end)
  const source = new SourceText(file.path, `${OPENING}${text}</template>`, { source: file, offsetOf })
  const { descriptor, markup: nodes } = readSfc(source)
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

/** A string template leaves `src="./a.png"` to the browser. An SFC would import it, unless it is bound. */
export function addressEdits({ tag, tagType, props }: ElementNode): Edit[] {
  return props.flatMap((it) => {
    const address =
      it.type === ATTRIBUTE &&
      tagType === NATIVE_TAG &&
      assetAttributesOf({}, tag).includes(it.name) &&
      it.value?.content
    return address && !isExternalAddress(address)
      ? [{ ...rangeOf(it), text: attribute(`:${it.name}`, stringCode(address)) }]
      : []
  })
}
