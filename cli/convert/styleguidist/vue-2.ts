import type { TemplateChildNode } from '@vue/compiler-core'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import { ATTRIBUTE, directivesOf, elementsIn, staticArgument } from '../../../compiler/sfc/template'
import type { SourceText } from '../../../compiler/text/source-text'
import type { Edit } from '../../../compiler/text/text-builder'
import { indentationAt } from '../code'
import { leave } from '../conversion'
import { expressionsIn } from '../markup'

/** Rewrites `slot="…"`, `slot-scope`, `.native` and `.sync`, which Vue 3 would ignore in silence. */
export function vue2Edits(source: SourceText, nodes: TemplateChildNode[]): Edit[] {
  const filter = expressionsIn(source, nodes).find(
    ({ node }) => node.type === 'BinaryExpression' && node.operator === '|',
  )
  if (filter) leave(source, filter.range, 'Vue 3 has no filters.', 'Call a function in its place.')
  return elementsIn(nodes).flatMap((element): Edit[] => {
    const bound = directivesOf(element).find((it) => it.name === 'bind' && staticArgument(it) === 'slot')
    if (bound) leave(source, rangeOf(bound), 'Vue 3 has no :slot.', 'Write <template #[name]>.')
    const modifiers = element.props.flatMap((it) => {
      const written = source.slice(rangeOf(it))
      const text = written
        .replace(/^((?:@|v-on:)[^=]*)\.native\b/, '$1')
        .replace(/^(?:v-bind)?:([\w-]+)\.sync=/, 'v-model:$1=')
      return text === written ? [] : [{ ...rangeOf(it), text }]
    })
    const [name, scope] = ['slot', 'slot-scope'].map((key) =>
      element.props.find((it) => it.type === ATTRIBUTE && it.name === key),
    )
    const valueOf = (it: typeof name) => (it?.type === ATTRIBUTE ? it.value?.content : undefined)
    if (!name && !scope) return modifiers
    const slot = `#${valueOf(name) ?? 'default'}${scope ? `="${valueOf(scope)}"` : ''}`
    const removals = [name, scope].flatMap((it) =>
      it
        ? { start: source.text.slice(0, rangeOf(it).start).trimEnd().length, end: rangeOf(it).end, text: '' }
        : [],
    )
    if (element.tag === 'template') return [{ ...removals[0]!, text: ` ${slot}` }, ...removals.slice(1)]
    const { start, end } = rangeOf(element)
    const lines = Array.from(source.slice({ start, end }).matchAll(/\n/g), ({ index }) => ({
      start: start + index + 1,
      end: start + index + 1,
      text: '  ',
    }))
    const gap = lines.length > 0 ? `\n${indentationAt(source.text, start)}` : ''
    return [
      { start, end: start, text: `<template ${slot}>${gap}${gap && '  '}` },
      ...removals,
      ...modifiers,
      ...lines,
      { start: end, end, text: `${gap}</template>` },
    ]
  })
}
