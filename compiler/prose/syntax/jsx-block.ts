// In MDX 1, tags with no blank line among them are one piece of JSX. MDX 3 reads such lines one by one: it refuses text
// that starts on the line of its tag and ends on another, and makes a paragraph of text on lines of its own, even in a
// heading or a link. This has it read them as one run of text, in which tags can start and end anywhere.
import { parseExpression } from '@babel/parser'
import type { JSXText, Node } from '@babel/types'
import type { Nodes, Root } from 'mdast'
import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import type { Construct, Extension } from 'micromark-util-types'
import { walk } from 'vue/compiler-sfc'
import type { SourceText } from '../../text/source-text'
import { isJsx, placeOf, visit } from '../tree'
import { LESS_THAN, matchAt, paragraphTo } from './raw-text'
import { isWithinBlockLimit } from './size-limits'

const STAR = 42
/** A line that starts a heading, a list, a table or a rule. Its author wants Markdown. */
const MARKDOWN_LINE = /\n[ \t]*(?:#{1,6} |[-+*] |\d+[.)] |\||---)/

export class JsxBlocks {
  /** Where each block starts. */
  private readonly starts = new Set<number>()
  /** Stars with no partner in their own text, which would find one behind a tag. */
  private readonly stars = new Set<number>()
  /** The end of the last lines that were looked at. */
  private seen = 0

  constructor(private readonly source: SourceText) {}

  get syntax(): Extension {
    const { stars } = this
    const endOf = this.endOf.bind(this)
    const block: Construct = {
      name: 'vueSfcJsxBlock',
      concrete: true,
      tokenize(effects, ok, nok) {
        const end = this.interrupt ? undefined : endOf(this.now().offset)
        return end ? paragraphTo(this, effects, end, ok) : nok
      },
    }
    const star: Construct = {
      tokenize(effects, ok, nok) {
        if (!stars.has(this.now().offset)) return nok
        return (code) => (effects.enter('data'), effects.consume(code), effects.exit('data'), ok)
      },
    }
    return { flow: { [LESS_THAN]: block }, text: { [STAR]: star } }
  }

  /** Drops the line ends between tags, as JSX does. React allows none in a table. */
  get tree(): TreeExtension {
    const isGap = (node: Nodes) => node.type === 'text' && /^\n\s*$/.test(node.value)
    const tidy = (node: Nodes) => {
      if (!isJsx(node)) return
      const isSentence = node.children.some(
        (it) => !isJsx(it) && !it.type.endsWith('Expression') && !isGap(it),
      )
      if (!isSentence) node.children = node.children.filter((it) => !isGap(it)) as never
      const [first, last] = [node.children[0], node.children.at(-1)]
      if (first?.type === 'text') first.value = first.value.replace(/^\n/, '')
      if (last?.type === 'text') last.value = last.value.replace(/\n$/, '')
    }
    const transform = (tree: Root) =>
      visit(tree, (node) => {
        if (node.type === 'paragraph' && this.starts.has(placeOf(node).start)) visit(node, tidy)
      })
    return { transforms: [transform] }
  }

  /** The end of the block that starts here, if there is one. */
  private endOf(start: number): number | undefined {
    const { text } = this.source
    if (start < this.seen) return
    const margin = text.slice(text.lastIndexOf('\n', start) + 1, start)
    if (/[^ \t]/.test(margin)) return
    // A line with less margin may be the end of a list item.
    const end = (this.seen = matchAt(RegExp(`\\n(?!${margin}[ \\t]*\\S)|$`, 'g'), text, start)!.index)
    const code = text.slice(start, end)
    if (!code.includes('\n') || /```|~~~/.test(code) || !isWithinBlockLimit(code)) return
    const texts = textsIn(code, start)
    if (texts.length === 0 || texts.some(({ value }) => MARKDOWN_LINE.test(value))) return

    this.starts.add(start)
    for (const node of texts) {
      const stars = [...text.slice(node.start!, node.end!).matchAll(/\*/g)]
      if (stars.length === 1) this.stars.add(node.start! + stars[0]!.index)
    }
    return end
  }
}

const isStory = (node: Node) =>
  node.type === 'JSXElement' && Object(node.openingElement.name).name === 'Story'

/** The words among some tags and outside their stories, if these tags are whole JSX. */
function textsIn(code: string, start: number): JSXText[] {
  const jsx = code.replace(/<!--[^]*?-->/g, (comment) => ' '.repeat(comment.length))
  const isWords = (node: Node): node is JSXText => node.type === 'JSXText' && node.value.trim() !== ''
  const texts: JSXText[] = []
  try {
    const options = { startIndex: start, startColumn: 0, errorRecovery: true }
    const root = parseExpression(`<>${jsx}</>`, { ...options, plugins: ['jsx'] })
    if (root.type !== 'JSXFragment' || root.errors?.length || root.children.some(isWords)) return []
    walk(root, {
      enter(this: { skip(): void }, node: Node) {
        if (node.type === 'JSXExpressionContainer' || isStory(node)) this.skip()
        else if (isWords(node)) texts.push({ ...node, start: node.start! - 2, end: node.end! - 2 })
      },
    })
  } catch {
    // MDX reads them, or says what is wrong.
  }
  return texts
}
