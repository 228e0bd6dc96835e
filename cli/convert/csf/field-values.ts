// Writes the values of fields: in place where that reads well, and else as constants of the script.
import type { Node, Statement } from '@babel/types'
import { isFunction, keyOf, rangeOfNode, withoutCasts } from '../../../compiler/sfc/parse-script'
import { referencesIn, type Reference } from '../../../compiler/sfc/references'
import { dottedName } from '../../../compiler/stories/facts'
import type { Edit } from '../../../compiler/text/text-builder'
import { codeOf, commentsAbove, memberRemoval, nodesIn, onOneLine } from '../code'
import { leave } from '../conversion'
import { fitsAttribute, singleQuotes } from '../tags'
import { callsOwnCode } from './calls'
import type { NewScript } from './new-script'
import type { StoryTable, Value } from './story-table'

/** A longer value would hide the story's markup. */
const MAX_LINES_IN_PLACE = 8

export const isDeclaration = (statement: Statement) =>
  statement.type === 'VariableDeclaration'
    ? statement.kind === 'const'
    : /Declaration$|^EmptyStatement$/.test(statement.type)

export class FieldValues {
  /** The values that are constants of the script, with their names. */
  private readonly constants = new Map<Value, string>()
  private readonly text: string
  /** The statements that stay in the script and are no declarations. They may change what a value reads. */
  private readonly effects: Statement[]
  /** Where the last call that the new script makes to the file's own code stands in the old file. */
  private lastCall = -1

  constructor(
    private readonly script: NewScript,
    private readonly table: StoryTable,
    /** The statements that stay in the script. */
    kept: Statement[],
  ) {
    this.text = script.module.source.text
    this.effects = kept.filter((it) => !isDeclaration(it))
    // A value that other code reads is a constant, and that must be known before the value itself is written.
    const values = table.history.flatMap(({ value }) => (value.field === 'render' ? [] : value.node))
    for (const node of [...values, ...this.effects]) this.editsIn(node)
    const calls = (node: Node) => callsOwnCode(script.module.scripts, node)
    const moved = table.history.flatMap(({ value }) =>
      calls(value.node) && !this.codeInPlace(value) ? value.node : [],
    )
    this.lastCall = Math.max(-1, ...[...kept.filter(calls), ...moved].map(({ start }) => start!))
  }

  /** Code for an attribute. */
  inAttribute(value: Value): string {
    return this.codeInPlace(value) ?? this.nameOf(value)
  }

  /** Gives nothing for a value that must be a constant, or that reads better as one. */
  private codeInPlace(value: Value): string | undefined {
    const node = withoutCasts(value.node)
    const owners = [...this.table.exported.values()].filter(({ fields }) => fields.get(value.field) === value)
    if (this.constants.has(value) || owners.length > 1 || isFunction(node) || this.mustKeepItsTurn(value))
      return
    const code = onOneLine(this.codeOf(value.node, singleQuotes(this.text, value.node)))
    const hasStatements =
      nodesIn(node, ({ type }) => type === 'BlockStatement' || type === 'JSXElement').length > 0
    if (fitsAttribute(code) && !hasStatements && code.split('\n').length <= MAX_LINES_IN_PLACE) return code
  }

  /** A member of the meta's object, with its comments. */
  asMember(value: Value): string {
    const { field, member, node } = value
    const comments = member
      ? commentsAbove(this.text, member).map((it) => `${codeOf(this.text, it as unknown as Node)}\n`)
      : []
    const code =
      this.constants.has(value) || this.mustKeepItsTurn(value)
        ? `${field}: ${this.nameOf(value)}`
        : member
          ? this.codeOf(member)
          : `${field}: ${this.codeOf(node)}`
    return comments.join('') + code
  }

  /** The code of a node, in which `Primary.args` is the constant that holds those args. */
  codeOf(node: Node, more: Edit[] = []): string {
    return codeOf(this.text, node, [...this.editsIn(node), ...more])
  }

  editsIn(root: Node): Edit[] {
    const references = referencesIn(root).filter(
      ({ name, node }) => this.table.locals.has(name) && !this.table.resolved.has(node),
    )
    return [...references.map((it) => this.editOf(it)), ...this.typeEdits(root)]
  }

  /** The declarations that take the place of each statement. Call it last: writing one value may declare another. */
  declarations(): Map<Statement, string[]> {
    const written = new Map<Value, string>()
    // The map grows while it is visited.
    for (const [value, name] of this.constants) written.set(value, this.declarationOf(value, name))
    const byStatement = new Map<Statement, string[]>()
    for (const [{ statement }, code] of [...written].sort(([a], [b]) => a.node.start! - b.node.start!))
      byStatement.set(statement, [...(byStatement.get(statement) ?? []), code])
    return byStatement
  }

  private nameOf(value: Value): string {
    const node = withoutCasts(value.node)
    const isName = dottedName(node) !== undefined && !this.table.locals.has(dottedName(node)!.split('.')[0]!)
    if (isName && !this.mustKeepItsTurn(value)) return dottedName(node)!
    const owner = value.owner.name === 'default' ? 'meta' : value.owner.name
    const words =
      isFunction(node) && /^(play|render)$/.test(value.field) ? [value.field, owner] : [owner, value.field]
    if (!this.constants.has(value)) this.constants.set(value, this.script.newName(...words))
    return this.constants.get(value)!
  }

  private declarationOf({ node, field, owner }: Value, name: string): string {
    const { semicolon, quote } = this.script.style
    const isTyped =
      owner.type?.type === 'TSTypeReference' &&
      /^(args|argTypes|decorators|loaders|play|beforeEach|afterEach|render)$/.test(field)
    const ownType = isTyped && this.codeOf(owner.type!)
    const type =
      ownType && (field === 'render' && owner.isFunction ? ownType : `${ownType}[${quote}${field}${quote}]`)
    if (isFunction(node))
      return `const ${name}${type ? `: ${type}` : ''} = ${this.functionCode(node)}${semicolon}`
    const isLiteral = node.type === 'ObjectExpression' || node.type === 'ArrayExpression'
    return `const ${name} = ${this.codeOf(node)}${type && isLiteral ? ` satisfies ${type}` : ''}${semicolon}`
  }

  /** `async play({ args }) {…}` becomes `async ({ args }) => {…}`. */
  private functionCode(node: Node): string {
    if (node.type !== 'ObjectMethod') return this.codeOf(node)
    const hasThis = nodesIn(node, ({ type }) => type === 'ThisExpression').length > 0
    const head = {
      start: node.start!,
      end: node.key.end!,
      text: `${node.async ? 'async ' : ''}${hasThis ? 'function ' : ''}`,
    }
    return this.codeOf(
      node,
      hasThis ? [head] : [head, { start: node.body.start!, end: node.body.start!, text: '=> ' }],
    )
  }

  /** CSF evaluates a field where it is written, and a story file after its whole script. Tells whether that would show. */
  private mustKeepItsTurn({ node, statement }: Value): boolean {
    if (node.start! < this.lastCall && callsOwnCode(this.script.module.scripts, node)) return true
    const later = this.effects
      .filter(({ start }) => start! > statement.start!)
      .flatMap((it) => referencesIn(it))
    const { declarations } = this.script.module.scripts
    return referencesIn(node).some(
      ({ name, isDeferred }) => !isDeferred && declarations.has(name) && later.some((it) => it.name === name),
    )
  }

  private editOf({ name, node, ancestors, isDeferred }: Reference): Edit {
    const { source } = this.script.module
    const depth = ancestors.findLastIndex((it) => withoutCasts(it) !== node)
    const [member, parent] = [ancestors[depth], ancestors[depth - 1]]
    const isMember =
      (member?.type === 'MemberExpression' || member?.type === 'OptionalMemberExpression') &&
      withoutCasts(member.object) === node
    const field = isMember ? keyOf({ key: member.property, computed: member.computed }) : undefined
    const owner = this.table.locals.get(name)!
    if (
      field === undefined ||
      (parent?.type === 'AssignmentExpression' && parent.left === member) ||
      (owner.isFunction && field in Function.prototype)
    )
      leave(
        source,
        node,
        `This code uses “${name}” itself, and a story file has no such object.`,
        'Write its fields on the story.',
      )
    const value = this.table.valueAt(owner, field, isDeferred ? Infinity : node.start!)
    if (value) return { ...rangeOfNode(member!), text: this.nameOf(value) }
    if (owner.spreads.length > 0)
      leave(source, node, `${name}.${field} may come from another file.`, 'Read it from there.')
    return parent?.type === 'SpreadElement'
      ? memberRemoval(this.text, parent)
      : { ...rangeOfNode(member!), text: 'undefined' }
  }

  /** `StoryObj<typeof meta>` becomes `StoryObj<typeof Button>`, which gives the same args. */
  private typeEdits(root: Node): Edit[] {
    const { locals, meta } = this.table
    const component = meta.fields.get('component') && dottedName(meta.fields.get('component')!.node)
    return nodesIn(
      root,
      (it) =>
        it.type === 'TSTypeQuery' &&
        locals.has(this.text.slice(it.exprName.start!, it.exprName.end!).split('.')[0]!),
    ).map((node) => {
      if (locals.get(Object(node).exprName.name) !== meta)
        leave(
          this.script.module.source,
          node,
          'This is the type of a story, and a story file has no such object.',
          'Name the type itself.',
        )
      return { ...rangeOfNode(node), text: component ? `typeof ${component}` : 'Record<string, unknown>' }
    })
  }
}
