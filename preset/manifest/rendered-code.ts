// Finds the component that a story's render function returns, without running it.
import type { Function as FunctionNode, Node } from '@babel/types'
import { boundFunction } from '../../compiler/formats/csf/story-fields'
import { isReplaced } from '../../compiler/js/member-chain'
import { isFunction, withoutCasts } from '../../compiler/js/parse-script'
import { referencesIn } from '../../compiler/js/references'
import { declaredIn, parameterNames } from '../../compiler/js/renaming'
import { hasReturn } from '../../compiler/js/setup-function'
import { UNKNOWN, type StaticValue } from '../../compiler/js/static-value'
import type { ModuleCode, StaticModule } from '../../host/static-module'

/** Some code, with what the parameters and constants of the functions around it stand for. */
export interface CodeInScope {
  home: StaticModule
  node: Node
  scope: ReadonlyMap<string, Bound>
}

/** `args` is the story's args, and `undefined` anything that only a run tells. */
type Bound = CodeInScope | 'args' | undefined

const MAX_DEPTH = 16

export class RenderFollower {
  /** `isMarked` tells the code that has a plan. */
  constructor(
    private readonly args: StaticValue,
    private readonly isMarked: (code: CodeInScope) => boolean,
  ) {}

  /** What a render function returns, if that is always the same code. */
  resultOf({ home, node }: ModuleCode): CodeInScope | undefined {
    const result = this.call({ home, node, scope: new Map() }, ['args', undefined], 0)
    return result && this.follow(result, 0, true)
  }

  /** The same code for the evaluator. */
  codeOf({ home, node, scope }: CodeInScope): ModuleCode {
    const inner = this.boundAt({ home, node, scope })
    if (typeof inner === 'object') return this.codeOf(inner)
    const valueBehind = (it: Bound) =>
      it === 'args' ? this.args : it ? it.home.of(this.codeOf(it)) : UNKNOWN
    const read = referencesIn(node).filter(({ name }) => scope.has(name))
    return home.code(node, new Map(read.map(({ name }) => [name, () => valueBehind(scope.get(name))])))
  }

  boundAt({ node, scope }: CodeInScope): Bound {
    const name = withoutCasts(node)
    return name.type === 'Identifier' ? scope.get(name.name) : undefined
  }

  /** Follows names and calls to a function, or with `toMark` to the code that has a plan. */
  private follow(given: CodeInScope, depth: number, toMark = false): CodeInScope | undefined {
    const code = { ...given, node: withoutCasts(given.node) }
    const { home, node, scope } = code
    if (toMark ? this.isMarked(code) : isFunction(node)) return code
    const next = (it: Bound) =>
      typeof it === 'object' && depth < MAX_DEPTH ? this.follow(it, depth + 1, toMark) : undefined
    if (node.type === 'Identifier' && scope.has(node.name)) return next(scope.get(node.name))
    if (node.type !== 'CallExpression') {
      const defined = /^(Identifier|MemberExpression)$/.test(node.type)
        ? home.definitionOf(this.codeOf(code))
        : undefined
      return defined?.kind === 'code' && defined.locals.size === 0
        ? next({ ...defined, scope: new Map() })
        : undefined
    }
    const inner = home.top.vueCall(node) === 'defineComponent' ? node.arguments[0] : boundFunction(node)
    if (inner) return next({ ...code, node: inner })
    if (node.arguments.some(({ type }) => type === 'SpreadElement')) return
    const parameters = node.arguments.map((node) => this.boundAt({ ...code, node }) ?? { ...code, node })
    return next(this.call({ ...code, node: node.callee }, parameters, depth + 1))
  }

  private call(callee: CodeInScope, parameters: Bound[], depth: number): CodeInScope | undefined {
    const found = this.follow(callee, depth)
    if (!found) return
    const { home, node: fn } = found as CodeInScope & { node: FunctionNode }
    const names = parameterNames(fn)
    const statements = fn.body.type === 'BlockStatement' ? fn.body.body : []
    const [last, ...others] = statements.filter(hasReturn)
    const node =
      fn.body.type === 'BlockStatement' ? last?.type === 'ReturnStatement' && last.argument : fn.body
    const isChanged = referencesIn(fn.body).some((it) => names.includes(it.name) && isReplaced(it))
    if (!node || others[0] || fn.async || isChanged) return

    const scope = new Map<string, Bound>(found.scope)
    for (const name of [...names, ...statements.flatMap(declaredIn).map((it) => it.name)])
      scope.set(name, undefined)
    fn.params.forEach((parameter, at) => {
      const [target, preset] =
        parameter.type === 'AssignmentPattern' ? [parameter.left, parameter.right] : [parameter]
      const missing = { home, scope, node: preset ?? ({ type: 'Identifier', name: 'undefined' } as Node) }
      const value = at < parameters.length ? parameters[at] : missing
      if (target.type === 'Identifier') scope.set(target.name, value)
      // The plan takes the args apart itself.
      else if (value === 'args') scope.set(`${target.start}`, value)
    })
    for (const statement of statements) {
      const constants =
        statement.type === 'VariableDeclaration' && statement.kind === 'const' ? statement.declarations : []
      // Another statement may change an object.
      const isSettled = (init: Node) =>
        !/^(Array|Object)Expression$/.test(init.type) || statements.length === 2
      for (const { id, init } of constants)
        if (id.type === 'Identifier' && init && isSettled(init))
          scope.set(id.name, { home, scope, node: init })
    }
    return { home, node, scope }
  }
}
