import type { AttributeNode, ElementNode } from '@vue/compiler-core'
import type { SFCTemplateBlock } from 'vue/compiler-sfc'
import { parseSfc, rangeOf } from '../../sfc/parse-sfc'
import { ATTRIBUTE, ELEMENT, elementsIn } from '../../sfc/template'
import type { Range, SourceText } from '../../text/source-text'
import { TextBuilder } from '../../text/text-builder'
import type { ProseStory } from './model'

export interface PageTemplate {
  source: SourceText
  block: SFCTemplateBlock
  /** The element around the markup of each story, in the order of the stories. */
  elements: ElementNode[]
}

/**
 * Writes and parses the template of a page's SFC, with one `<template>` element for each story. Markup stays on the
 * line that it has on the page, so the host's errors about it have the page's line numbers.
 */
export function writeTemplate(out: TextBuilder, page: SourceText, stories: ProseStory[]): PageTemplate {
  const ends: number[] = []
  let line = 1
  out.write('<template>', 0)
  for (const { body, place } of stories) {
    const markup = body?.kind === 'markup' ? body.markup : undefined
    if (markup) assertIsNoFragment(page, markup)
    if (markup) out.write('\n'.repeat(page.position(markup.start).line - line))
    out.write('<template>', place.start)
    if (markup) {
      out.copy(markup, markup.edits)
      line = page.position(markup.end).line
    }
    out.write('</template>', Math.max(place.start, place.end - 1))
    ends.push(out.build().text.length)
  }

  const source = out.write('</template>\n').build()
  const { descriptor, error } = parseSfc(source)
  const elements = descriptor.template?.ast?.children.filter((node) => node.type === ELEMENT) ?? []
  // An unclosed comment or quote runs on into the next story, where Vue reports it late or not at all.
  const overrun = stories.find((_, index) => elements[index]?.loc.end.offset !== ends[index])
  if (error || overrun) {
    for (const { body } of stories) if (body?.kind === 'markup') assertParsesAlone(page, body.markup)
    const problem = 'The markup of this story does not end where the story does.'
    throw error ?? page.error('SYNTAX_ERROR', overrun!.place, problem, 'Correct the markup here.')
  }
  assertNoJsxAttributes(source, descriptor.template)
  return { source, block: descriptor.template!, elements }
}

function assertIsNoFragment(page: SourceText, markup: Range): void {
  const margin = /^\s*(?=<>)/.exec(page.slice(markup))?.[0]
  if (margin === undefined) return
  const start = markup.start + margin.length
  const problem = 'The body of this story is Vue markup, and <> is JSX.'
  const fix = 'Remove <> and </>. A story can have several elements.'
  throw page.error('JSX_IN_STORY', { start, end: start + 2 }, problem, fix)
}

/** Finds the exact place of a mistake, once the whole template is known to have one. */
function assertParsesAlone(page: SourceText, markup: Range): void {
  const out = new TextBuilder(page).write('<template>', markup.start)
  const source = out.copy(markup).write('</template>', markup.end).build()
  const { descriptor, error } = parseSfc(source)
  assertNoJsxAttributes(source, descriptor.template)
  if (error) throw error
}

function assertNoJsxAttributes(source: SourceText, template: SFCTemplateBlock | null): void {
  for (const { props } of elementsIn(template?.ast?.children ?? [])) {
    for (const prop of props) if (prop.type === ATTRIBUTE) assertIsNotJsx(source, prop)
  }
}

function assertIsNotJsx(source: SourceText, attribute: AttributeNode): void {
  const { name, value } = attribute
  const isSpread = name.startsWith('{...')
  if (!isSpread && !value?.loc.source.startsWith('{')) return

  const start = rangeOf(isSpread ? attribute : value!).start
  const end = afterBraces(source.text, start)
  const code = source.text.slice(start + (isSpread ? 4 : 1), end - 1).trim()
  const shown = code.length > 60 || code.includes('\n') ? '…' : code.replaceAll('"', "'")
  const event = /^on([A-Z].*)/.exec(name)?.[1]?.replace(/^./, (first) => first.toLowerCase())
  const vueName = isSpread ? 'v-bind' : event ? `@${event}` : `:${name === 'className' ? 'class' : name}`
  throw source.error(
    'JSX_IN_STORY',
    { start: rangeOf(attribute).start, end },
    'The body of this story is Vue markup, and this attribute is JSX.',
    `Write ${vueName}="${shown}".`,
  )
}

function afterBraces(text: string, start: number): number {
  let depth = 0
  for (let at = start; at < text.length; at++) {
    if (text[at] === '{') depth++
    else if (text[at] === '}' && --depth === 0) return at + 1
  }
  return text.length
}
