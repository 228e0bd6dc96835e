// In MDX 1, tags with no blank line among them are one piece of JSX. MDX 3 reads such lines one by one: it refuses text
// that starts on the line of its tag and ends on another, and makes a paragraph of text on lines of its own, even in a
// heading or a link. We make it read such a "JSX run" as one paragraph, in which tags can start and end anywhere.
import { parseExpression } from '@babel/parser'
import type { JSXText, Node } from '@babel/types'
import type { Nodes, Root } from 'mdast'
import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import type { Construct, Extension } from 'micromark-util-types'
import { visit } from 'unist-util-visit'
import { nodesIn } from '../../../js/search'
import type { SourceText } from '../../../text/source-text'
import { isJsx, placeOf } from '../tree'
import { LESS_THAN, matchAt, paragraphTo } from './raw-text'
import { isWithinBlockLimit } from './size-limits'

const STAR = 42
/** A line that starts a heading, a list, a table or a rule. Its author wants Markdown. */
const MARKDOWN_LINE = /\n[ \t]*(?:#{1,6} |[-+*] |\d+[.)] |\||---)/

export function jsxRuns({ text }: SourceText): { syntax: Extension; tree: TreeExtension } {
  const runStarts = new Set<number>()
  /** The offset of each `*` that is alone between its tags. Markdown would pair it with one behind another tag. */
  const loneStars = new Set<number>()
  let checkedUpTo = 0

  /** The end of the run that starts at `start`, if there is one. */
  function endOfRun(start: number): number | undefined {
    if (start < checkedUpTo) return
    const margin = text.slice(text.lastIndexOf('\n', start) + 1, start)
    if (/[^ \t]/.test(margin)) return
    // The run stops at a line that is indented less, which may be outside the list item.
    const end = (checkedUpTo = matchAt(RegExp(`\\n(?!${margin}[ \\t]*\\S)|$`, 'g'), text, start)!.index)
    const code = text.slice(start, end)
    if (!code.includes('\n') || /```|~~~/.test(code) || !isWithinBlockLimit(code)) return
    const texts = textsIn(code, start)
    if (texts.length === 0 || texts.some(({ value }) => MARKDOWN_LINE.test(value))) return

    runStarts.add(start)
    for (const node of texts) {
      const stars = [...text.slice(node.start!, node.end!).matchAll(/\*/g)]
      if (stars.length === 1) loneStars.add(node.start! + stars[0]!.index)
    }
    return end
  }

  const run: Construct = {
    name: 'vueSfcJsxRun',
    concrete: true,
    tokenize(effects, ok, nok) {
      const end = this.interrupt ? undefined : endOfRun(this.now().offset)
      return end ? paragraphTo(this, effects, end, ok) : nok
    },
  }
  const starAsText: Construct = {
    tokenize(effects, ok, nok) {
      if (!loneStars.has(this.now().offset)) return nok
      return (code) => (effects.enter('data'), effects.consume(code), effects.exit('data'), ok)
    },
  }
  const tidyRuns = (tree: Root) =>
    visit(tree, 'paragraph', (node) => {
      if (runStarts.has(placeOf(node).start)) visit(node, dropLineEnds)
    })
  return {
    syntax: { flow: { [LESS_THAN]: run }, text: { [STAR]: starAsText } },
    tree: { transforms: [tidyRuns] },
  }
}

/** Drops the line ends between the children of a tag, as JSX does. React allows none in a table. */
function dropLineEnds(node: Nodes): void {
  if (!isJsx(node)) return
  const isGap = (child: Nodes) => child.type === 'text' && /^\n\s*$/.test(child.value)
  const isSentence = node.children.some((it) => !isJsx(it) && !it.type.endsWith('Expression') && !isGap(it))
  if (!isSentence) node.children = node.children.filter((it) => !isGap(it)) as never
  const [first, last] = [node.children[0], node.children.at(-1)]
  if (first?.type === 'text') first.value = first.value.replace(/^\n/, '')
  if (last?.type === 'text') last.value = last.value.replace(/\n$/, '')
}

const isStory = (node: Node) =>
  node.type === 'JSXElement' && Object(node.openingElement.name).name === 'Story'

/** The texts between the tags of `code`, outside any `<Story>`. There are none unless `code` is complete JSX. */
function textsIn(code: string, start: number): JSXText[] {
  const jsx = code.replace(/<!--[^]*?-->/g, (comment) => ' '.repeat(comment.length))
  const isWords = (node: Node): node is JSXText => node.type === 'JSXText' && node.value.trim() !== ''
  try {
    const options = { startIndex: start, startColumn: 0, errorRecovery: true }
    const root = parseExpression(`<>${jsx}</>`, { ...options, plugins: ['jsx'] })
    if (root.type !== 'JSXFragment' || root.errors?.length || root.children.some(isWords)) return []
    return nodesIn(root, (it) => it.type === 'JSXExpressionContainer' || isStory(it))
      .filter(isWords)
      .map((it) => ({ ...it, start: it.start! - 2, end: it.end! - 2 }))
  } catch {
    // This is not JSX. MDX reads the lines in its own way, or reports the error.
    return []
  }
}
