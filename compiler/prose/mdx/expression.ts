import { parseExpression } from '@babel/parser'
import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { rangeOfNode } from '../../sfc/parse-script'
import type { Range, SourceText } from '../../text/source-text'

/** Parses the JavaScript between two braces. Its nodes have the page's offsets. */
export function parseCode(source: SourceText, range: Range): Node {
  try {
    const options = { startIndex: range.start, startColumn: 0, allowAwaitOutsideFunction: true }
    return parseExpression(source.slice(range), { ...options, sourceType: 'module', plugins: ['jsx'] })
  } catch (error) {
    const { pos, message } = error as Error & { pos?: number }
    if (pos === undefined) throw error
    throw source.error(
      'SYNTAX_ERROR',
      pos,
      message.replace(/\.? \(\d+:\d+\)$/, '.'),
      'Correct the code here.',
    )
  }
}

/** The first JSX in some code. */
export function jsxIn(root: Node): Node | undefined {
  let found: Node | undefined
  walk(root, {
    enter(node: Node) {
      if (node.type === 'JSXElement' || node.type === 'JSXFragment') found ??= node
    },
  })
  return found
}

/** Throws for JSX in code that a story runs. On a page JSX is React, which Vue cannot render. */
export function assertHasNoJsx(source: SourceText, root: Node): void {
  const jsx = jsxIn(root)
  if (!jsx) return
  throw source.error(
    'JSX_IN_STORY',
    rangeOfNode(jsx),
    'A story uses this code, and the JSX of a page is React.',
    'Write Vue markup as the body of the story, or move the code to a .jsx file and import it.',
  )
}
