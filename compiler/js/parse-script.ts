// Not the parser that Vue exports: in a project with an old lock file, that one has no `startIndex`.
import { parse, type ParserOptions } from '@babel/parser'
import type {
  CallExpression,
  Function as FunctionNode,
  Identifier,
  MemberExpression,
  Node,
  OptionalMemberExpression,
  Program,
} from '@babel/types'
import { unwrapTSNode } from '@vue/compiler-dom'
import type { Range, SourceText } from '../text/source-text'
import { parseRange } from './parse-range'

/** Parses a range of a source as a module. The nodes' offsets count from the start of the source. */
export function parseModule(
  source: SourceText,
  range: Range,
  lang = 'js',
  typeScriptAdvice = 'TypeScript needs lang="ts".',
): Program {
  const isTypeScript = /^[cm]?tsx?$/.test(lang)
  const options: ParserOptions = {
    sourceType: 'module',
    // A name that one script exports may be declared in the other.
    allowUndeclaredExports: true,
    plugins: [
      'decorators-legacy',
      ...(isTypeScript ? (['typescript'] as const) : []),
      ...(lang.endsWith('x') ? (['jsx'] as const) : []),
    ],
  }
  const fix = isTypeScript ? 'Correct the code here.' : `Correct the code here. ${typeScriptAdvice}`
  return parseRange(source, range, (code, start) => parse(code, { ...options, ...start }), fix).program
}

export const rangeOfNode = (node: Node): Range => ({ start: node.start!, end: node.end! })

export const isFunction = (node: Node): node is FunctionNode =>
  /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/.test(
    node.type,
  )

export const isCallOfName = (node: Node): node is CallExpression & { callee: Identifier } =>
  node.type === 'CallExpression' && node.callee.type === 'Identifier'

/** An expression without the casts around it. */
export const withoutCasts: (node: Node) => Node = unwrapTSNode

/** The name of an object's member, unless it is computed from something other than a literal. */
export function keyOf(member: { key: Node; computed?: boolean }): string | undefined {
  const { key } = member
  if (key.type === 'Identifier') return member.computed ? undefined : key.name
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral' ? String(key.value) : undefined
}

export const isMember = (node?: Node): node is MemberExpression | OptionalMemberExpression =>
  node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression'

/** The name after the dot of `rows.length`, or in the brackets of `rows['length']`. Any other node has none. */
export const memberKey = (node?: Node): string | undefined =>
  isMember(node) ? keyOf({ key: node.property, computed: node.computed }) : undefined
