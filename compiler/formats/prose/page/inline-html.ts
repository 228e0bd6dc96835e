import type { Root } from 'hast'
import rehypeRaw from 'rehype-raw'
import { EXIT, visit } from 'unist-util-visit'
import { nodeTypes } from '../mdx-compiler'

/** A rehype plugin that parses the HTML in a Markdown page. That goes over the whole page, so a page with none is spared. */
export function parseInlineHtml(): ReturnType<typeof rehypeRaw> {
  const parse = rehypeRaw({ passThrough: [...nodeTypes] })
  return (tree: Root, file) => {
    let hasHtml = false
    visit(tree, 'raw', () => ((hasHtml = true), EXIT))
    return hasHtml ? parse(tree, file) : tree
  }
}
