import type { Function as FunctionNode, Node } from '@babel/types'
import { returnedExpression } from '../js/returned-expression'
import type { ParsedFile } from '../js/scripts'
import { replacement, type Edit } from '../text/edits'
import { startOfGap } from '../text/indentation'
import type { Range } from '../text/source-text'
import { snippet, type Scope, type Snippet, type Variable } from './snippet'

interface Copier {
  file: ParsedFile
  copy(node: Node, scope: Scope, edits?: Edit[], range?: Range): Snippet
}

/** A function's parameters, without the `this` by which TypeScript types a method. */
export const parametersOf = ({ params }: FunctionNode) => params.filter((it) => Object(it).name !== 'this')

/**
 * The code of a method as a function declaration with this `name`, or else as an arrow function.
 * `total() { return a + b }` gives `() => a + b`.
 */
export function functionCode(writer: Copier, fn: FunctionNode, scope: Scope, name?: Variable): Snippet {
  const { text } = writer.file.source
  if (fn.type === 'ArrowFunctionExpression') return writer.copy(fn, scope)
  const [first, second] = fn.params
  const hasThis = first && parametersOf(fn)[0] !== first
  const edits = hasThis ? [replacement({ start: first.start!, end: second?.start ?? first.end! })] : []
  const part = (start: number, end: number) => writer.copy(fn, scope, edits, { start, end })
  const open = text.indexOf(
    fn.typeParameters ? '<' : '(',
    (fn.type === 'ObjectMethod' ? fn.key.end : fn.start)!,
  )
  const head = part(open, startOfGap(text, fn.body.start!))
  const modifier = fn.async ? 'async ' : ''
  if (name || fn.generator)
    return snippet`${modifier}function${fn.generator ? '*' : ''} ${name ?? ''}${head} ${part(fn.body.start!, fn.end!)}`

  const [only] = fn.body.body
  const result = only?.leadingComments || only?.trailingComments ? undefined : returnedExpression(fn)
  const isShort =
    result && result.type !== 'SequenceExpression' && !/^{|\n/.test(text.slice(result.start!, result.end!))
  const body = isShort ? result : fn.body
  return snippet`${modifier}${head} => ${part(body.start!, body.end!)}`
}
