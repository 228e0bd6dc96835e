import type { TemplateChildNode } from '@vue/compiler-core'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import {
  ATTRIBUTE,
  COMPONENT_TAG,
  directivesOf,
  elementsIn,
  slotOfTemplate,
  staticArgument,
} from '../../../compiler/sfc/template'
import { insertion, replacement, type Edit } from '../../../compiler/text/edits'
import { indentAt, startOfGap } from '../../../compiler/text/indentation'
import type { SourceText } from '../../../compiler/text/source-text'
import { leave } from '../conversion'
import { expressionsIn } from '../markup'

/** Rewrites `slot="…"`, `slot-scope`, `.native` and `.sync`, which Vue 3 would ignore in silence. */
export function vue2Edits(source: SourceText, nodes: TemplateChildNode[]): Edit[] {
  const filter = expressionsIn(source, nodes).find(
    ({ node }) => node.type === 'BinaryExpression' && node.operator === '|',
  )
  if (filter) leave(source, filter.range, 'Vue 3 has no filters.', 'Call a function in its place.')
  const elements = elementsIn(nodes)
  return elements.flatMap((element): Edit[] => {
    const bound = directivesOf(element).find((it) => it.name === 'bind' && staticArgument(it) === 'slot')
    if (bound) leave(source, rangeOf(bound), 'Vue 3 has no :slot.', 'Write <template #[name]>.')
    const modifiers = element.props.flatMap((it) => {
      const written = source.slice(rangeOf(it))
      const text = written
        .replace(/^((?:@|v-on:)[^=]*)\.native\b/, '$1')
        .replace(/^(?:v-bind)?:([\w-]+)\.sync=/, 'v-model:$1=')
      return text === written ? [] : [{ ...rangeOf(it), text }]
    })
    const attributes = element.props.filter((it) => it.type === ATTRIBUTE)
    const [name, scope] = ['slot', 'slot-scope'].map((key) => attributes.find((it) => it.name === key))
    if (!name && !scope) return modifiers
    // Only a component's own child fills a slot. Deeper down, the attribute did nothing on Vue 2 either.
    const parent = elements.find(({ children }) => children.includes(element))
    if (parent?.tag === 'template' && !slotOfTemplate(parent))
      leave(
        source,
        rangeOf(element),
        'Vue 3 takes no slot from inside a <template>.',
        'Put #name on that <template>.',
      )
    if (parent?.tagType !== COMPONENT_TAG) return modifiers
    const slot = `#${name?.value?.content ?? 'default'}${scope ? `="${scope.value?.content}"` : ''}`
    const removals = [name, scope].flatMap((it) =>
      it ? replacement({ ...rangeOf(it), start: startOfGap(source.text, rangeOf(it).start) }) : [],
    )
    if (element.tag === 'template') return [{ ...removals[0]!, text: ` ${slot}` }, ...removals.slice(1)]
    const { start, end } = rangeOf(element)
    const lines = Array.from(source.slice({ start, end }).matchAll(/\n/g), ({ index }) =>
      insertion(start + index + 1, '  '),
    )
    const gap = lines.length > 0 ? `\n${indentAt(source.text, start)}` : ''
    return [
      insertion(start, `<template ${slot}>${gap}${gap && '  '}`),
      ...removals,
      ...modifiers,
      ...lines,
      insertion(end, `${gap}</template>`),
    ]
  })
}
