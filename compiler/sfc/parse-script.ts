import type { CallExpression, Function as FunctionNode, Identifier, Node, Program } from '@babel/types'
import { babelParse, walk, type SFCScriptBlock } from 'vue/compiler-sfc'
import type { Range, SourceText } from '../text/source-text'

/** Parses a range of a source as a module. The nodes' offsets count from the start of the source. */
export function parseModule(
  source: SourceText,
  range: Range,
  lang = 'js',
  typeScriptAdvice = 'TypeScript needs lang="ts".',
): Program {
  const isTypeScript = /^[cm]?tsx?$/.test(lang)
  try {
    return babelParse(source.slice(range), {
      sourceType: 'module',
      startIndex: range.start,
      startColumn: 0,
      // A name that one script exports may be declared in the other.
      allowUndeclaredExports: true,
      plugins: [
        'decorators-legacy',
        ...(isTypeScript ? (['typescript'] as const) : []),
        ...(lang.endsWith('x') ? (['jsx'] as const) : []),
      ],
    }).program
  } catch (error) {
    const { pos, message } = error as Error & { pos?: number }
    if (pos === undefined) throw error
    const fix = isTypeScript ? 'Correct the code here.' : `Correct the code here. ${typeScriptAdvice}`
    throw source.error('SYNTAX_ERROR', pos, message.replace(/\.? \(\d+:\d+\)$/, '.'), fix)
  }
}

export const parseScript = (source: SourceText, { loc, lang }: SFCScriptBlock) =>
  parseModule(source, { start: loc.start.offset, end: loc.end.offset }, lang)

export const rangeOfNode = (node: Node): Range => ({ start: node.start!, end: node.end! })

export const isFunction = (node: Node): node is FunctionNode =>
  /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/.test(
    node.type,
  )

export const isCallOfName = (node: Node): node is CallExpression & { callee: Identifier } =>
  node.type === 'CallExpression' && node.callee.type === 'Identifier'

/** Whether a node, or any node inside it, passes a test. */
export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  let found = false
  walk(root, { enter: (node: Node) => void (found ||= test(node)) })
  return found
}

/** An expression without the casts around it. */
export function withoutCasts(node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'ParenthesizedExpression':
      return withoutCasts(node.expression)
    default:
      return node
  }
}

/** The name of an object's member, unless it is computed from something other than a literal. */
export function keyOf(member: { key: Node; computed?: boolean }): string | undefined {
  const { key } = member
  if (key.type === 'Identifier') return member.computed ? undefined : key.name
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral' ? String(key.value) : undefined
}
