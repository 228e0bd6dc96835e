// Markdown adds elements of its own inside and around an author's HTML, also where HTML does not allow them.
import type { Nodes, Root } from 'mdast'
import { visit } from 'unist-util-visit'
import { isJsx } from '../tree'

/** The elements that a browser takes as the end of a paragraph. */
const BLOCK_TAG =
  /^(address|article|aside|blockquote|details|div|dl|fieldset|figcaption|figure|footer|form|h[1-6]|header|hr|main|menu|nav|ol|p|pre|section|table|ul)$/

const isTag = (node: Nodes, name: RegExp) => isJsx(node) && name.test(node.name ?? '')

/** Takes away the `<p>` around `<h3>Title</h3> Words`, and the link that a URL becomes inside an `<a>`. */
export function removeInvalidNesting(tree: Root): void {
  visit(tree, (node) => {
    if (isTag(node, /^a$/)) unwrap(node, ({ type }) => type === 'link')
  })
  unwrap(tree, (node) => node.type === 'paragraph' && node.children.some((it) => isTag(it, BLOCK_TAG)))
}

/** Turns each node below `root` that passes the test into a fragment, which leaves its children in place. */
function unwrap(root: Nodes, test: (node: Nodes) => boolean): void {
  visit(root, (node) => {
    if (test(node)) Object.assign(node, { type: 'mdxJsxTextElement', name: null, attributes: [] })
  })
}
