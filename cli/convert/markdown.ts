// Reads the plain Markdown of other tools.
import type { Nodes, Root } from 'mdast'
import { visit } from 'unist-util-visit'
import { isVoidTag } from '@vue/shared'
import { createProcessor, remarkFrontmatter, remarkGfm } from '../../compiler/prose/mdx-compiler'
import type { Range } from '../../compiler/text/source-text'
import type { Edit } from '../../compiler/text/text-builder'
import { edited } from './code'

export function parseMarkdown(text: string): Root {
  return createProcessor({ format: 'md', remarkPlugins: [remarkGfm, remarkFrontmatter] }).parse(text)
}

export const rangeInMarkdown = ({ position }: Nodes): Range => ({
  start: position!.start.offset!,
  end: position!.end.offset!,
})

export function fence(info: string, code: string): string {
  const marks = '`'.repeat(Math.max(2, ...(code.match(/`{3,}/g) ?? []).map((it) => it.length)) + 1)
  return `${marks}${info}\n${code}\n${marks}`
}

/** The edit that puts a block in the place of another, as deep in its list or quote. */
export function blockEdit(text: string, node: Nodes, block: string): Edit {
  const range = rangeInMarkdown(node)
  const prefix = text.slice(text.lastIndexOf('\n', range.start - 1) + 1, range.start).replace(/[^>\t]/g, ' ')
  return { ...range, text: block.replaceAll('\n', `\n${range.start === 0 ? '' : prefix}`) }
}

/** MDX that shows what some Markdown shows. There, braces and `<` start code, and no block of code is indented. */
export function asMdx(text: string): string {
  const edits: Edit[] = []
  visit(parseMarkdown(text), (node) => {
    const range = rangeInMarkdown(node)
    const written = text.slice(range.start, range.end)
    const write = (code: string) => void edits.push({ ...range, text: code })
    if (node.type === 'code' && !/^(`{3}|~{3})/.test(written))
      edits.push(blockEdit(text, node, fence('', node.value)))
    if (node.type === 'link' && written.startsWith('<')) write(`[${written.slice(1, -1)}](${node.url})`)
    if (node.type === 'text') {
      const escaped = written.replace(/\\.|[{<]/g, (it) => (it.length > 1 ? it : `\\${it}`))
      const isLineStart = node.position!.start.column === 1
      write(isLineStart ? escaped.replace(/^[ie](?=[mx]port )/, (it) => `&#${it.charCodeAt(0)};`) : escaped)
    }
    if (node.type === 'html') {
      const closed = written.replace(/<(\w+)([^<>]*?)\s*\/?>/g, (tag, name, rest) =>
        isVoidTag(name) ? `<${name}${rest} />` : tag,
      )
      write(
        closed.replace(/<!--([^]*?)-->|\{/g, (_, remark?: string) =>
          remark === undefined ? '&#123;' : `{/*${remark}*/}`,
        ),
      )
    }
  })
  return edited(text, edits)
}
