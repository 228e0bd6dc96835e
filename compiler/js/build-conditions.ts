// A bundler drops the code behind `if (import.meta.env.DEV)`, and all that only this code reads.
import type { Node } from '@babel/types'
import globals from 'globals'
import type { SourceText } from '../text/source-text'
import { rangeOfNode, withoutCasts } from './parse-script'
import type { Scripts, Unit } from './scripts'

/** A test, and the outcome for which some code runs. */
type Guard = [test: Node, outcome: boolean | 'nullish']

export const isGlobal = (name: string) =>
  [globals.builtin, globals.browser, globals.node, globals.amd].some((known) => Object.hasOwn(known, name))

/** Writes the conditions of a module's code that a bundler may be able to decide. */
export class BuildConditions {
  private readonly inlining = new Set<Unit>()

  /** In the code that it writes, each imported name has `prefix` before it. */
  constructor(
    private readonly source: SourceText,
    private readonly scripts: Scripts,
    private readonly prefix: string,
  ) {}

  /**
   * The code of each such condition on the way from a statement to a node inside it, the outermost first. For `log` in
   * `if (!DEBUG || isOpen.value) return; log()`, after `const DEBUG = false`, that is `(false)`.
   */
  around(unit: Unit, node: Node, ancestors: Node[]): string[] {
    return ancestors
      .flatMap((parent, depth) => guardsOf(parent, ancestors[depth + 1] ?? node))
      .flatMap(split)
      .flatMap(([test, outcome]) => {
        const code = this.codeOf(test, unit)
        if (!code) return []
        return outcome === 'nullish' ? `(${code} == null)` : outcome ? code : `!${code}`
      })
  }

  /** An expression as code that holds anywhere in the module, unless its value may change as the story runs. */
  private codeOf(given: Node, unit: Unit): string | undefined {
    const node = withoutCasts(given)
    const inner = (it: Node) => this.codeOf(it, unit)
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
      case 'NullLiteral':
      case 'MetaProperty':
        return this.source.slice(rangeOfNode(node))
      case 'Identifier':
        return unit.references.some((it) => it.node === node) ? this.codeOfName(node.name) : undefined
      case 'UnaryExpression': {
        const operand = /^(!|-|typeof)$/.test(node.operator) && inner(node.argument)
        return operand ? `(${node.operator} ${operand})` : undefined
      }
      case 'BinaryExpression':
      case 'LogicalExpression': {
        const [left, right] = [inner(node.left), inner(node.right)]
        return left && right && `(${left} ${node.operator} ${right})`
      }
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const owner = !node.computed && !this.mayHoldState(node.object) && inner(node.object)
        return owner ? `${owner}${node.optional ? '?.' : '.'}${Object(node.property).name}` : undefined
      }
    }
  }

  private codeOfName(name: string): string | undefined {
    const imported = this.scripts.imports.get(name)
    // Our tables repeat no import of Vue, and none with attributes, so another module would not have that name.
    if (imported)
      return imported.from === 'vue' || imported.declaration.attributes?.length
        ? undefined
        : this.prefix + name
    const unit = this.scripts.declarations.get(name)
    // A name such as `__DEV__` is one that the bundler defines.
    if (!unit)
      return /^(process|module|undefined)$/.test(name) || (!isGlobal(name) && !/[a-z]/.test(name))
        ? name
        : undefined
    if (!unit.constantValue || this.inlining.has(unit)) return
    this.inlining.add(unit)
    const code = this.codeOf(unit.constantValue, unit)
    this.inlining.delete(unit)
    return code && `(${code})`
  }

  /** `store.isOpen` changes. `settings.IS_DEBUG` does not, where `settings` is a whole module or JSON. */
  private mayHoldState(given: Node): boolean {
    const node = withoutCasts(given)
    if (node.type === 'MemberExpression')
      return this.scripts.imports.has(Object(node.object).name) || this.mayHoldState(node.object)
    if (node.type !== 'Identifier') return false
    const value = this.scripts.declarations.get(node.name)?.constantValue
    if (value) return withoutCasts(value).type === 'Identifier'
    return this.scripts.imports.has(node.name) && !this.scripts.isWholeFile(node.name)
  }
}

function guardsOf(parent: Node, child: Node): Guard[] {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return child === parent.test ? [] : [[parent.test, child === parent.consequent]]
    case 'LogicalExpression':
      if (child === parent.left) return []
      return [[parent.left, parent.operator === '??' ? 'nullish' : parent.operator === '&&']]
    case 'OptionalCallExpression':
      return child === parent.callee ? [] : [[parent.callee, true]]
    case 'BlockStatement':
      // A function can be called from above its declaration.
      if (child.type === 'FunctionDeclaration') return []
      return parent.body
        .filter(({ end }) => end! <= child.start!)
        .flatMap((it): Guard[] =>
          it.type === 'IfStatement' && leaves(it.consequent) ? [[it.test, false]] : [],
        )
    default:
      return []
  }
}

/** Whether a statement ends in a `return` or a `throw`. */
export function leaves(statement: Node | undefined): boolean {
  if (statement?.type === 'BlockStatement') return leaves(statement.body.at(-1))
  return statement?.type === 'ReturnStatement' || statement?.type === 'ThrowStatement'
}

/** Takes `a && b` apart, so that the half which a bundler can decide counts by itself. */
function split([test, outcome]: Guard): Guard[] {
  if (outcome === 'nullish') return [[test, outcome]]
  if (test.type === 'UnaryExpression' && test.operator === '!') return split([test.argument, !outcome])
  const isBoth = test.type === 'LogicalExpression' && test.operator === (outcome ? '&&' : '||')
  return isBoth ? [...split([test.left, outcome]), ...split([test.right, outcome])] : [[test, outcome]]
}
