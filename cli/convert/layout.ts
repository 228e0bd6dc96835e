// Lays out markup as Vue's style guide has it, and as eslint-plugin-vue checks it. Only white space that Vue drops is changed.
import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { camelize } from '@vue/shared'
import { parseSfc, rangeOf } from '../../compiler/sfc/parse-sfc'
import { ELEMENT, tagNameRange, tagsOf, TEXT } from '../../compiler/sfc/template'
import { startsLine } from '../../compiler/text/indentation'
import { SourceText, type Range } from '../../compiler/text/source-text'
import { outdented, type Style } from './code'

/** The kinds of attributes in their order. An attribute is of the first kind that its name matches. */
const ORDER = [
  /^(:?is|v-is)$/,
  /^v-for$/,
  /^v-(if|else-if|else|show|cloak)$/,
  /^v-(pre|once)$/,
  /^:?id$/,
  /^(:?(ref|key|slot|slot-scope)$|#|v-slot\b)/,
  /^v-model\b/,
  /^v-(?!(bind|on|html|text)\b(?!-))/,
  /^(?!@|v-(on|html|text)\b)/,
  /^(@|v-on\b)/,
  /^v-(html|text)$/,
]

const nameOfAttribute = (code: string) => /^[^=\s]*/.exec(code)![0].replace(/^v-bind:/, ':')
const rankOf = (code: string) => ORDER.findIndex((it) => it.test(nameOfAttribute(code)))

/**
 * The props that an attribute may set, where a listener is a prop too: `@click` and `:onClick` both set `onclick`.
 * Where only a run tells, this gives the start of their names: `on` for `v-on="all"`, and no letter for `v-bind="args"`.
 */
function propsSetBy(code: string): string[] {
  const name = nameOfAttribute(code).replace(/^(@|v-on\b:?)/, 'on')
  if (name.startsWith('v-model')) return ['onupdate', /:([^.]+)/.exec(name)?.[1] ?? 'modelValue']
  if (/^(v-bind(\.|$)|:\[)/.test(name)) return ['']
  if (/^v-(html|text)$/.test(name)) return [name === 'v-html' ? 'innerHTML' : 'textContent']
  return /^(v-|#)/.test(name) ? [] : [/[\w-]+/.exec(name)?.[0] ?? name]
}

/** Of two values for one prop the later wins, and listeners of one event run in their order. */
function mustKeepOrder(first: string, second: string): boolean {
  const [a, b] = [first, second].map((code) => propsSetBy(code).map((it) => camelize(it).toLowerCase()))
  const mayBe = (prop: string, other: string) =>
    prop === other || (/^(on)?$/.test(prop) && other.startsWith(prop))
  return a!.some((prop) => b!.some((other) => mayBe(prop, other) || mayBe(other, prop)))
}

/** Sorts the code of some attributes, as far as that changes nothing. */
export function inAttributeOrder(attributes: string[]): string[] {
  const sorted: string[] = []
  for (const code of attributes) {
    const last = sorted.findLastIndex((it) => rankOf(it) <= rankOf(code) || mustKeepOrder(it, code))
    sorted.splice(last + 1, 0, code)
  }
  return sorted
}

/**
 * Indents each line by its depth, and gives attributes their order, double quotes and, where they fit there, lines of their own.
 * `markup` has a `KEPT_BREAK` for each line break that shows.
 */
export function laidOut(markup: string, style: Style): string {
  const source = new SourceText('markup.vue', `<template>\n${markup}\n</template>`)
  const { template } = parseSfc(source, { readsExpressions: false }).descriptor
  const { text } = source

  /** A comment, an interpolation or an attribute, whose lines keep their distance from its first one. */
  const moved = (range: Range, margin: string) => outdented(source, range).replace(/\n(?=.)/g, `\n${margin}`)

  function content(nodes: TemplateChildNode[], { start, end }: Range, margin: string, outer: string): string {
    const gap = (from: number, to: number) =>
      text.slice(from, to).replace(/(\n[ \t]*)+/g, (lines, _, at: number) => {
        const isLast = from + at + lines.length === end
        const isBetween = from + at > start && !isLast && lines.lastIndexOf('\n') > 0
        return `${isBetween ? '\n' : ''}\n${isLast ? outer : margin}`
      })
    let [code, next] = ['', start]
    for (const node of nodes.filter(({ type }) => type !== TEXT)) {
      const range = rangeOf(node)
      code += gap(next, range.start) + (node.type === ELEMENT ? element(node, margin) : moved(range, margin))
      next = range.end
    }
    return code + gap(next, end)
  }

  function element(node: ElementNode, margin: string): string {
    const { open, close } = tagsOf(source, node)
    const inner = margin + style.indent
    const body = content(node.children, { start: open.end, end: close.start }, inner, margin)
    const rest = body && body + source.slice(close)
    // The parser lists no `v-pre` among the attributes.
    if (/\sv-pre\b/.test(source.slice(open))) return moved(open, margin) + body + source.slice(close)

    const attributes = node.props.map((it) =>
      moved(rangeOf(it), inner).replace(/^([^=]*)='([^"']*)'$/, '$1="$2"'),
    )
    const hasOwnLines =
      startsLine(text, open.start) && /^(\n|$)/.test(body || text.slice(close.end, close.end + 1))
    const isTall = source.slice(open).includes('\n') || (attributes.length > 1 && hasOwnLines)
    const before = isTall ? `\n${inner}` : ' '
    const isClosed = !body && (node.isSelfClosing || close.start < close.end)
    const end = isTall && attributes.length > 0 ? `\n${margin}` : isClosed ? ' ' : ''
    const head =
      source.slice(tagNameRange(node)) +
      inAttributeOrder(attributes)
        .map((it) => before + it)
        .join('')
    return `${head}${end}${isClosed ? '/>' : '>'}${rest}`
  }

  return content(template!.ast!.children, rangeOf(template!), '', '').slice(1, -1)
}
