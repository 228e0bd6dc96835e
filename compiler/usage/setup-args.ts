import type { Function as FunctionNode, Node, Statement } from '@babel/types'
import { refuse } from '../../contract/refusal'
import { isCallOfName, withoutCasts } from '../sfc/parse-script'
import { declaredIn } from '../sfc/renaming'
import type { Scripts } from '../sfc/scripts'
import { aliasesIn, type Alias } from './aliases'

export function nameOf(node?: Node | null): string | undefined {
  const inner = node && withoutCasts(node)
  return inner?.type === 'Identifier' ? inner.name : undefined
}

export const isAllArgs = (alias?: Alias | string) => typeof alias === 'object' && alias.path.join() === 'args'

/** The names by which a setup function reads its args, and other values that the runtime fills in. */
export class SetupArgs {
  readonly aliases: Map<string, Alias | string>
  /** The name of the one reactive object that holds the args, where Usage declares it. */
  declared?: string

  constructor(
    private readonly scripts: Scripts,
    { params: [args, context] }: FunctionNode,
    statements: Statement[],
    captured: Iterable<[string, Alias]> = [],
  ) {
    this.aliases = new Map([...captured, ...aliasesIn(args, ['args']), ...aliasesIn(context, ['context'])])
    for (const { name } of statements.flatMap(declaredIn)) this.aliases.delete(name)
  }

  /** Takes `const { size, ...rest } = args` as names for args. Returns whether it was that, and so needs no line. */
  take(statement: Statement): boolean {
    const [first, second] =
      statement.type === 'VariableDeclaration' && statement.kind === 'const' ? statement.declarations : []
    const owner = this.aliases.get(nameOf(first?.init) ?? '')
    if (second || first?.id.type !== 'ObjectPattern' || !isAllArgs(owner) || Object(owner).without)
      return false
    const found = aliasesIn(first.id, ['args'])
    if (found.some(([, alias]) => typeof alias === 'string')) return false
    for (const [name, alias] of found) this.aliases.set(name, alias)
    return true
  }

  /** The value that `args`, `args.size` or `toRefs(args)` stands for. */
  aliasOf(given?: Node): Alias | undefined {
    const node = given && withoutCasts(given)
    if (node && isCallOfName(node) && this.scripts.exportOf(node.callee.name, 'vue') === 'toRefs')
      return this.aliasOf(node.arguments[0])
    if (node?.type === 'MemberExpression' && !node.computed)
      return isAllArgs(this.aliasOf(node.object)) ? { path: ['args', nameOf(node.property)!] } : undefined
    const alias = this.aliases.get(nameOf(node) ?? '')
    return typeof alias === 'object' ? alias : undefined
  }

  /** The code for an alias of args, such as `args.size`, once they are declared. */
  codeOf(alias?: Alias | string): string | undefined {
    if (!this.declared || typeof alias !== 'object' || alias.path[0] !== 'args') return
    if (alias.without || alias.or !== undefined)
      refuse('It takes its args apart, and also uses them as a whole. Read args.name in both places.')
    return [this.declared, ...alias.path.slice(1)].join('.')
  }
}
