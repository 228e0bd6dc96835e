// Reads the plain Markdown of other tools.
import type { Nodes, Root } from 'mdast'
import { SKIP, visit } from 'unist-util-visit'
import { createProcessor, remarkFrontmatter, remarkGfm } from '../../compiler/formats/prose/mdx-compiler'
import { placeOf, unindent } from '../../compiler/formats/prose/tree'
import { edited, type Edit } from '../../compiler/text/edits'
import type { SourceText } from '../../compiler/text/source-text'
import { TextBuilder } from '../../compiler/text/text-builder'
import { fenced } from '../markdown-text'

export function parseMarkdown(text: string): Root {
  return createProcessor({ format: 'md', remarkPlugins: [remarkGfm, remarkFrontmatter] }).parse(text)
}

/** A text without the indentation of its first line that is not blank. */
export function unindented(source: SourceText, range = { start: 0, end: source.text.length }): SourceText {
  const [, margin = ''] = /^([ \t]*)\S/m.exec(source.slice(range)) ?? []
  return new TextBuilder(source).copy(range, unindent(source.text, range, margin.length)).build()
}

/** The edit that puts a block in the place of another, as deep in its list or quote. */
export function blockEdit(text: string, node: Nodes, block: string): Edit {
  const range = placeOf(node)
  const prefix = text.slice(text.lastIndexOf('\n', range.start - 1) + 1, range.start).replace(/[^>\t]/g, ' ')
  return { ...range, text: block.replaceAll('\n', `\n${range.start === 0 ? '' : prefix}`) }
}

/** Our MDX for some Markdown. It reads HTML and links as Markdown does, but braces and `<` may start code, and indented code may run. */
export function asMdx(text: string): string {
  const edits: Edit[] = []
  visit(parseMarkdown(text), (node) => {
    const range = placeOf(node)
    const written = text.slice(range.start, range.end)
    const write = (code: string) => void edits.push({ ...range, text: code })
    if (node.type === 'code' && !/^(`{3}|~{3})/.test(written))
      edits.push(blockEdit(text, node, fenced(node.value, '')))
    if (node.type === 'link' && written.startsWith('<')) return SKIP
    if (node.type === 'text') {
      const escaped = written.replace(/\\.|[{<]/g, (it) => (it.length > 1 ? it : `\\${it}`))
      const isLineStart = node.position!.start.column === 1
      write(isLineStart ? escaped.replace(/^[ie](?=[mx]port )/, (it) => `&#${it.charCodeAt(0)};`) : escaped)
    }
    if (node.type === 'html') write(written.replace(/<!--[^]*?-->|\{/g, (it) => (it === '{' ? '&#123;' : it)))
  })
  return edited(text, edits)
}
