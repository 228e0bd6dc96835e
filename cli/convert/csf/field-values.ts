// Writes the values of fields: in place where that reads well, and else as constants of the script.
import type { Node, Statement } from '@babel/types'
import { partFor, type Field } from '../../../compiler/formats/csf/story-fields'
import { effectsIn, isSideEffectFree } from '../../../compiler/js/changes'
import { chainOf } from '../../../compiler/js/member-chain'
import { isFunction, rangeOfNode, withoutCasts } from '../../../compiler/js/parse-script'
import { referencesIn, type Reference } from '../../../compiler/js/references'
import type { Unit } from '../../../compiler/js/scripts'
import { nodesIn, someNode } from '../../../compiler/js/search'
import { referencesRunBy } from '../../../compiler/js/state'
import { singleQuotes } from '../../../compiler/js/statement-text'
import { outerThisIn } from '../../../compiler/js/this-uses'
import { dottedName } from '../../../compiler/model/facts'
import { insertion, type Edit } from '../../../compiler/text/edits'
import { codeOf, commentsOf, memberRemoval, onOneLine, withComments, type Commented } from '../code'
import { leave } from '../conversion'
import { fitsAttribute } from '../tags'
import type { NewScript } from './new-script'
import { componentName, type OldStories } from './old-stories'

/** A longer value would hide the story's markup. */
const MAX_LINES_IN_PLACE = 8
/** The compiler reads these fields without running the file. */
const READ_FROM_TEXT = /^(title|id|name|tags|component)$/

export class FieldValues {
  /** The values that are constants of the script, with their names. */
  private readonly constants = new Map<Field, string>()
  /** The name of the constant that holds each member, where other code reads that object or it must be made only once. */
  private readonly bases = new Map<Node, string>()
  private readonly text: string
  /** Where the last code of the new script that does more than make values stands in the old file. */
  private lastEffect = -1

  constructor(
    private readonly script: NewScript,
    private readonly old: OldStories,
    /** The code that stays in the script. */
    private readonly kept: Unit[],
  ) {
    const { source, scripts } = script.module
    this.text = source.text
    const fields = old.all.flatMap(({ parts }) => parts).filter((it) => it.kind === 'field')
    const members = new Set(fields.map(({ member }) => member))
    for (const {
      value,
      names: [name],
      node,
    } of kept) {
      if (value.type !== 'ObjectExpression' || !value.properties.some((it) => members.has(it))) continue
      const isRead = scripts.units.some(({ references }) =>
        references.some((it) => it.name === name && chainOf(it).length > 1),
      )
      if (isRead || !isSideEffectFree(scripts, node))
        for (const it of value.properties) this.bases.set(it, name!)
    }
    // A value that other code reads is a constant, and that must be known before the value itself is written.
    const values = fields.flatMap(({ name, node }) => (name === 'render' ? [] : node))
    const statements = kept.map(({ node }) => node).filter(({ type }) => type.endsWith('Statement'))
    for (const node of [...values, ...statements]) this.editsIn(node)
    const acts = ({ node }: Field | Unit) => !isSideEffectFree(scripts, node)
    const moved = fields.filter((value) => acts(value) && !this.codeInPlace(value))
    this.lastEffect = Math.max(-1, ...[...kept.filter(acts), ...moved].map(({ node }) => node.start!))
  }

  /** Code for an attribute. */
  inAttribute(value: Field): string {
    return this.codeInPlace(value) ?? this.constantFor(value)
  }

  /** Gives nothing for a value that must be a constant, or that reads better as one. */
  private codeInPlace(value: Field): string | undefined {
    const path = this.pathInBase(value)
    if (path) return path
    const node = withoutCasts(value.node)
    const owners = this.old.all.filter((it) => partFor(it, value.name) === value)
    if (this.constants.has(value) || owners.length > 1 || isFunction(node) || this.orderWouldShow(value))
      return
    if (this.needsPlaceForComments(value)) return
    const code = onOneLine(this.codeOf(value.node, singleQuotes(this.text, value.node)))
    const needsScript = someNode(node, ({ type }) => /^(BlockStatement|JSXElement|MetaProperty)$/.test(type))
    if (fitsAttribute(code) && !needsScript && code.split('\n').length <= MAX_LINES_IN_PLACE) return code
  }

  /** A member of the meta's object, with its comments. */
  asMember(value: Field): Commented {
    const { name: field, member, node } = value
    const path = this.pathInBase(value)
    if (path) return { code: `${field}: ${path}` }
    const code =
      this.constants.has(value) || this.orderWouldShow(value)
        ? `${field}: ${this.constantFor(value)}`
        : member
          ? this.codeOf(member)
          : `${field}: ${this.codeOf(node)}`
    return { code, ...(!this.constants.has(value) && this.commentsOf(value)) }
  }

  /** `base.args` for the args of `{ ...base }`, where a copy of their code would make a second object that shows. */
  private pathInBase({ name: field, member, node }: Field): string | undefined {
    const name = member && this.bases.get(member)
    return name && !READ_FROM_TEXT.test(field) && !dottedName(node) ? `${name}.${field}` : undefined
  }

  /** The comments of a field's member, or of the statement that assigns it. */
  private commentsOf({ member, statement }: Field) {
    const holder = member ?? (statement.type === 'ExpressionStatement' ? statement : undefined)
    return holder ? commentsOf(this.text, holder) : {}
  }

  /** An attribute has no place for the comments of a story's field, so such a field is a constant. */
  private needsPlaceForComments(value: Field): boolean {
    const { above = [], beside } = this.commentsOf(value)
    return value.owner !== this.old.meta && (above.length > 0 || beside !== undefined)
  }

  /** The code of a node, in which `Primary.args` is the constant that holds those args. */
  codeOf(node: Node, more: Edit[] = []): string {
    return codeOf(this.text, node, [...this.editsIn(node), ...more])
  }

  editsIn(root: Node): Edit[] {
    const references = referencesIn(root).filter(
      ({ name, node }) => this.old.named(name) && !this.old.isResolved(node),
    )
    return [...references.map((it) => this.editForStoryRead(it)), ...this.typeEdits(root)]
  }

  /** The declarations that take the place of each statement. Call it last: writing one value may declare another. */
  declarations(): Map<Statement, string[]> {
    const written = new Map<Field, string>()
    // The map grows while it is visited.
    for (const [value, name] of this.constants)
      written.set(value, withComments({ code: this.declarationOf(value, name), ...this.commentsOf(value) }))
    const byStatement = new Map<Statement, string[]>()
    for (const [{ statement }, code] of [...written].sort(([a], [b]) => a.node.start! - b.node.start!))
      byStatement.set(statement, [...(byStatement.get(statement) ?? []), code])
    return byStatement
  }

  private constantFor(value: Field): string {
    const path = this.pathInBase(value)
    if (path) return path
    const node = withoutCasts(value.node)
    const isName = dottedName(node) !== undefined && !this.old.named(dottedName(node)!.split('.')[0]!)
    if (isName && !this.orderWouldShow(value) && !this.needsPlaceForComments(value)) return dottedName(node)!
    const owner = value.owner.exportName === 'default' ? 'meta' : value.owner.exportName
    const words =
      isFunction(node) && /^(play|render)$/.test(value.name) ? [value.name, owner] : [owner, value.name]
    if (!this.constants.has(value)) this.constants.set(value, this.script.newName(...words))
    return this.constants.get(value)!
  }

  private declarationOf({ node, name: field, owner }: Field, name: string): string {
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
    const keyword = node.generator ? 'function* ' : outerThisIn(node.body).length > 0 ? 'function ' : ''
    const head = `${node.async ? 'async ' : ''}${keyword}`
    const edits = [
      { start: node.start!, end: node.key.end!, text: head },
      insertion(node.body.start!, keyword ? '' : '=> '),
    ]
    return this.codeOf(node, edits)
  }

  /** CSF evaluates a field where it is written, and a story file after its whole script. Tells whether that would show. */
  private orderWouldShow({ node, statement }: Field): boolean {
    const { scripts } = this.script.module
    if (node.start! < this.lastEffect && !isSideEffectFree(scripts, node)) return true
    const reads = referencesRunBy(scripts, referencesIn(node)).map(({ name }) => name)
    const changesRead = (unit: Unit) =>
      reads.some((it) => effectsIn(scripts).of(unit, 'running').changes.has(it))
    return this.kept.some((it) => it.node.start! > statement.start! && changesRead(it))
  }

  private editForStoryRead(reference: Reference): Edit {
    const { source } = this.script.module
    const { name, node, isDeferred } = reference
    const [, { node: member, key: field, parent } = {}] = chainOf(reference)
    const owner = this.old.named(name)!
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
    const value = partFor(owner, field, isDeferred ? Infinity : node.start!)
    if (value?.kind === 'field')
      return { ...rangeOfNode(withoutCasts(member!)), text: this.constantFor(value) }
    if (value) leave(source, node, `${name}.${field} may come from another file.`, 'Read it from there.')
    return parent?.type === 'SpreadElement'
      ? memberRemoval(this.text, parent)
      : { ...rangeOfNode(withoutCasts(member!)), text: 'undefined' }
  }

  /** `StoryObj<typeof meta>` becomes `StoryObj<typeof Button>`, which gives the same args. */
  private typeEdits(root: Node): Edit[] {
    const { meta } = this.old
    const component = componentName(meta)
    const isOfStory = (it: Node) =>
      it.type === 'TSTypeQuery' &&
      !!this.old.named(this.text.slice(it.exprName.start!, it.exprName.end!).split('.')[0]!)
    return nodesIn(root)
      .filter(isOfStory)
      .map((node) => {
        if (this.old.named(Object(node).exprName.name) !== meta)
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
