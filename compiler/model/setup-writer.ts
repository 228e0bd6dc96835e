import type { Identifier, Node, ObjectPattern } from '@babel/types'
import { isReference, mentionsIn } from '../js/mentions'
import { rangeOfNode, withoutCasts } from '../js/parse-script'
import { isDeferred } from '../js/references'
import { declaredIn, shorthandsIn } from '../js/renaming'
import type { ParsedFile } from '../js/scripts'
import type { FunctionParts } from '../js/setup-function'
import { spyEdits } from '../js/spies'
import { rangeWithComments, semicolonGuard } from '../js/statement-text'
import { sourceOfLazyWatcher } from '../js/watchers'
import { replacement, type Edit } from '../text/edits'
import type { Range } from '../text/source-text'
import { aliasesIn, ALL_ARGS, isAllArgs } from './aliases'
import type { Member, SetupStatement } from './example'
import { callsThatKeepLive } from './first-values'
import { functionCode } from './function-code'
import {
  isAlias,
  isExcerpt,
  namesIn,
  snippet,
  soleName,
  Variable,
  type Scope,
  type Snippet,
  type Use,
} from './snippet'

/** Whether some code is the args and nothing else. */
export function isArgs(code: Snippet = []): boolean {
  const name = soleName(code)
  return isAlias(name) && isAllArgs(name) && !name.without
}

/** Collects the statements of nested functions as those of one setup. */
export class SetupWriter {
  readonly variables: Variable[] = []
  readonly statements: SetupStatement[] = []
  /** The places where the Options API reads its component. Their ancestors start at the option's function. */
  thisUses: Omit<Use, 'range' | 'isDeferred'>[] = []
  private endsParagraph = false

  constructor(
    readonly file: ParsedFile,
    /** Whether to take out what works only in Storybook: `action()` and `fn()` then become plain functions. */
    readonly leavesStorybook = false,
  ) {}

  declare(wantedName: string, hiddenBy: Iterable<string> = [], value?: Node | null): Variable {
    const variable = new Variable(wantedName, value)
    for (const name of hiddenBy) variable.hiddenBy.add(name)
    this.variables.push(variable)
    return variable
  }

  /** Adds a statement of our own. One of several lines gets a paragraph to itself. */
  add(code: Snippet, more?: Partial<SetupStatement>): void {
    const isLong = code.some((it) => isExcerpt(it) && this.file.source.slice(it.range).includes('\n'))
    this.statements.push({
      code,
      declares: [],
      takesSemicolon: true,
      isApart: isLong || this.endsParagraph,
      ...more,
    })
    this.endsParagraph = isLong
  }

  addConstant(variable: Variable, value: Snippet, more?: Partial<SetupStatement>): Variable {
    this.add(snippet`const ${variable} = ${value}`, { declares: [variable], ...more })
    return variable
  }

  /** Adds the statements of a block, and returns the scope inside that block. */
  addBlock(statements: Node[], outer: Scope): Scope {
    const { source, scripts } = this.file
    const scope = new Map(outer)
    const declared = statements.map((it) => this.declareAll(it, scope))
    let end = 0
    for (const [index, statement] of statements.entries()) {
      const range = rangeWithComments(source.text, statement, end)
      const [{ id, init } = {}, second] =
        statement.type === 'VariableDeclaration' && statement.kind === 'const' ? statement.declarations : []
      const takesArgsApart =
        id?.type === 'ObjectPattern' && !second && isArgs(scope.get(Object(withoutCasts(init!)).name))
      const watched =
        statement.type === 'ExpressionStatement'
          ? sourceOfLazyWatcher(scripts, statement.expression)
          : undefined
      this.statements.push({
        code: this.copy(statement, scope, semicolonGuard(source.text, statement), range),
        declares: declared[index]!,
        isApart: this.endsParagraph || (end > 0 && /\n\s*\n/.test(source.text.slice(end, range.start))),
        argNames: takesArgsApart ? argNamesIn(id, declared[index]!) : undefined,
        waitsFor: watched && this.copy(watched, scope),
      })
      this.endsParagraph = false
      end = range.end
    }
    return scope
  }

  /** Adds `const { label, size = 2, ...rest } = args` for such a pattern, and its names to `scope`. */
  addArgsPattern(written: ObjectPattern, scope: Map<string, Snippet>, keepsDefaults: boolean): void {
    const edits: Edit[] = []
    const properties = written.properties.map((it) => {
      if (keepsDefaults || it.type !== 'ObjectProperty' || it.value.type !== 'AssignmentPattern') return it
      edits.push(replacement({ start: it.value.left.end!, end: it.value.end! }))
      return { ...it, value: it.value.left as Identifier }
    })
    const id = { ...written, properties }
    const declarations = [{ type: 'VariableDeclarator' as const, id }]
    const statement: Node = { type: 'VariableDeclaration', kind: 'const', declarations, start: id.start }
    const declares = this.declareAll(statement, scope)
    const range = { start: id.start!, end: id.typeAnnotation?.start ?? id.end! }
    const code = this.copy(statement, scope, edits, range)
    this.add(snippet`const ${code} = ${ALL_ARGS}`, { declares, argNames: argNamesIn(id, declares) })
  }

  /** The members of what a function such as `setup()` returns. `scope` is the one that `addBlock` gave for its statements. */
  returnedMembers({ members }: FunctionParts, scope: Scope): Member[] {
    const { scripts } = this.file
    return members.map(({ key, value: node, isWhole }) => {
      const code = node.type === 'ObjectMethod' ? functionCode(this, node, scope) : this.copy(node, scope)
      const calls = isWhole && !isArgs(code) ? callsThatKeepLive(scripts, node, soleName(code)) : []
      const value = calls.reduce((inner, vue) => snippet`${{ vue }}(${inner})`, code)
      return { key, value, node: withoutCasts(node) }
    })
  }

  /** The code of a node, with each name in it resolved in `scope`. */
  copy(node: Node, scope: Scope, more: Edit[] = [], range: Range = rangeOfNode(node)): Snippet {
    const { scripts } = this.file
    const mentions = mentionsIn(node, scripts.hasJsx)
    const references = mentions.filter(isReference).filter(({ node }) => node.type === 'Identifier')
    const spies = this.leavesStorybook ? references.filter(({ name }) => !scope.has(name)) : []
    const edits = [...more, ...spyEdits(scripts, spies)]
    const holds = ({ start, end }: Range, inner: Node) => start <= inner.start! && inner.start! < end
    const isKept = (it: { node: Node }) =>
      holds(range, it.node) && !edits.some((edit) => holds(edit, it.node))

    const declared = declaredIn(node).map((it) => ({
      name: it.name,
      node: it,
      ancestors: [],
      isDeferred: false,
    }))
    const shorthands = shorthandsIn(node)
    const named = [...declared, ...references].filter(isKept).map((it): Use => {
      const start = it.node.start!
      // The node of a variable also covers its type.
      const range = { start, end: start + it.name.length }
      return { ...it, range, meaning: scope.get(it.name), isShorthand: shorthands.has(start) }
    })
    const ofThis = this.thisUses.filter(isKept).map((it): Use => {
      const ancestors = it.node === node ? [] : it.ancestors.slice(it.ancestors.indexOf(node))
      return { ...it, ancestors, range: rangeOfNode(it.node), isDeferred: isDeferred(ancestors) }
    })
    const names = [
      ...mentions.filter(isKept).flatMap(({ name }) => (scope.has(name) ? namesIn(scope.get(name)!) : name)),
      ...ofThis.flatMap(({ meaning }) => namesIn(meaning!)),
    ]
    return [{ node, range, edits, uses: [...named, ...ofThis], names }]
  }

  /** Adds the variables of a statement to `scope`. */
  private declareAll(statement: Node, scope: Map<string, Snippet>): Variable[] {
    const declarators = statement.type === 'VariableDeclaration' ? statement.declarations : []
    return declaredIn(statement).map((name) => {
      const variable = this.declare(name.name, [], declarators.find(({ id }) => id === name)?.init)
      scope.set(name.name, [variable])
      return variable
    })
  }
}

/** The arg that each variable of a pattern stands for, unless the pattern is too involved. */
function argNamesIn(pattern: ObjectPattern, variables: Variable[]): SetupStatement['argNames'] {
  const aliases = aliasesIn(pattern, ['args']).map(([, alias]) => alias)
  return aliases.every(isAlias) ? new Map(aliases.map((alias, at) => [variables[at]!, alias])) : undefined
}
