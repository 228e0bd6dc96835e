import type { Function as FunctionNode } from '@babel/types'
import type { Edit } from '../text/text-builder'
import type { FlatScope, Names } from './flat-scope'

/** A function's parameters, without the `this` by which TypeScript types a method. */
export const parametersOf = ({ params }: FunctionNode) => params.filter((it) => Object(it).name !== 'this')

/**
 * The code of a method as a function declaration with this `name`, or else as an arrow function.
 * `total() { return a + b }` gives `() => a + b`.
 */
export function functionCode(
  scope: FlatScope,
  fn: FunctionNode,
  names: Names,
  edits: Edit[] = [],
  name?: string,
): string {
  const { text } = scope.module.source
  if (fn.type === 'ArrowFunctionExpression') return scope.code(fn, names, edits)
  const [first, second] = fn.params
  const self =
    first && parametersOf(fn)[0] !== first
      ? [{ start: first.start!, end: second?.start ?? first.end!, text: '' }]
      : []
  const part = (start: number, end: number) => scope.code(fn, names, [...self, ...edits], { start, end })
  const open = text.indexOf(
    fn.typeParameters ? '<' : '(',
    (fn.type === 'ObjectMethod' ? fn.key.end : fn.start)!,
  )
  const [head, body] = [part(open, fn.body.start!).trim(), part(fn.body.start!, fn.end!)]
  const modifier = fn.async ? 'async ' : ''
  if (name || fn.generator)
    return `${modifier}function${fn.generator ? '*' : ''} ${name ?? ''}${head} ${body}`

  const [only, next] = fn.body.body
  const result =
    only?.type === 'ReturnStatement' && !next && !only.leadingComments && !only.trailingComments
      ? only.argument
      : undefined
  const short = result && result.type !== 'SequenceExpression' ? part(result.start!, result.end!) : undefined
  return `${modifier}${head} => ${short && !/^{|\n/.test(short) ? short : body}`
}
