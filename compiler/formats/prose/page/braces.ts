// MDX 1 showed braces in prose as text, and pages on Vue are full of `{{ name }}` and `{}`. MDX 3 would run them, and
// the page would lose the words or fail as a whole.
import type { Node } from '@babel/types'
import type { Nodes, Parents, RootContent } from 'mdast'
import { referencesIn } from '../../../js/references'
import type { SourceText } from '../../../text/source-text'
import { codeInBraces, jsxIn } from '../mdx/expression'
import { isExpression, isJsx } from '../tree'

/** The globals that an expression in prose may use. With any other unknown name, the braces are text. */
const GLOBALS =
  `Array Boolean Date Intl JSON Math Number Object String decodeURI decodeURIComponent document encodeURI
  encodeURIComponent globalThis location navigator parseFloat parseInt process props require window`.split(
    /\s+/,
  )

/** The text node that replaces an expression which cannot be meant as code, such as `{{ name }}` in a sentence. */
export function bracesAsText(
  source: SourceText,
  node: Nodes,
  parent: Parents,
  isKnown: (name: string) => boolean,
): RootContent | undefined {
  if (!isExpression(node)) return
  // Between the tags of a component, braces are always code: it may take any value as its children.
  if (isJsx(parent) && !/^[a-z][\w-]*$/.test(parent.name ?? '')) return
  const code = codeInBraces(source, node)
  const isText = code ? !isCode(code, isKnown) : node.value.trim() === ''
  if (!isText) return
  const text = { type: 'text' as const, value: `{${node.value}}` }
  return node.type === 'mdxFlowExpression' && !isJsx(parent) ? { type: 'paragraph', children: [text] } : text
}

function isCode(root: Node, isKnown: (name: string) => boolean): boolean {
  // React cannot show an object.
  if (root.type === 'ObjectExpression') return false
  if (root.type === 'StringLiteral' || jsxIn(root)) return true
  const names = referencesIn(root).map(({ name }) => name)
  if (names.length === 0)
    return !/^(Numeric|Boolean|Null)Literal$|^(Sequence|Array)Expression$/.test(root.type)
  return names.every((name) => isKnown(name) || (GLOBALS.includes(name) && root.type !== 'Identifier'))
}
