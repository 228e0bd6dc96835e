import { parseExpression, type ParserOptions } from '@babel/parser'
import type { Node } from '@babel/types'
import type { Nodes } from 'mdast'
import { parseRange } from '../../../js/parse-range'
import { rangeOfNode } from '../../../js/parse-script'
import { nodesIn } from '../../../js/search'
import { isJsx } from '../../../js/vnodes'
import type { Range, SourceText } from '../../../text/source-text'
import { isExpression, placeOf } from '../tree'

/** Parses the JavaScript between two braces. Its nodes have the page's offsets. */
export function parseCode(source: SourceText, range: Range): Node {
  const options: ParserOptions = { sourceType: 'module', allowAwaitOutsideFunction: true, plugins: ['jsx'] }
  const parse = (code: string, start?: object) => parseExpression(code, { ...options, ...start })
  return parseRange(source, range, parse, 'Correct the code here.')
}

/** The JavaScript of `{…}` in a page. Braces with only comments have none, and neither has any other node. */
export function codeInBraces(source: SourceText, node: Nodes): Node | undefined {
  if (!isExpression(node) || !node.data?.estree?.body.length) return
  const { start, end } = placeOf(node)
  return parseCode(source, { start: start + 1, end: end - 1 })
}

/** The first JSX in some code. */
export const jsxIn = (root: Node): Node | undefined => nodesIn(root).find(isJsx)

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
