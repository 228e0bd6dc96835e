import type { CallExpression, Identifier, Node, ObjectMember, Statement, StringLiteral } from '@babel/types'
import { isCallOfName, keyOf, withoutCasts } from '../compiler/sfc/parse-script'
import type { Scripts } from '../compiler/sfc/scripts'
import {
  StaticEvaluator,
  StaticObject,
  UNKNOWN,
  type StaticLocals,
  type StaticValue,
} from '../compiler/sfc/static-value'
import { namesDeclaredBy } from '../compiler/sfc/top-level'
import type { SourceText } from '../compiler/text/source-text'
import { PACKAGE } from '../contract/public-names'
import { SFC_RENDER } from '../contract/static-usage'
import type { ModuleSyntax } from './module-syntax'
import { unsettledNames } from './unsettled-names'

/** What joins the modules of a project. */
export interface ModuleLinks {
  /** The module that an import names, if it is the project's own and may export `name`. */
  imported(importer: string, request: string, name: string): StaticModule | undefined
  /** For each member of an object or a list that has been evaluated, the module that it is written in. */
  readonly homes: WeakMap<Node, { module: StaticModule; member?: ObjectMember }>
}

/** Where a name leads, through all imports and exports. */
export type Origin = { module: StaticModule } & (
  | { kind: 'name'; name: string }
  | { kind: 'expression'; node: Node }
  /** The component that the module is. */
  | { kind: 'sfc' }
  | { kind: 'namespace' }
)

const nameOf = (node: Identifier | StringLiteral) => (node.type === 'Identifier' ? node.name : node.value)

/** A module whose constants are worked out without running it, also where they come from another module. */
export class StaticModule extends StaticEvaluator {
  readonly source: SourceText
  readonly top: Scripts
  private unsettled?: Set<string>
  private readonly exports = new Map<string, Origin | undefined>()
  private readonly defaultValues = new Map<Node, StaticValue>()

  constructor(
    readonly path: string,
    { source, scripts }: ModuleSyntax,
    private readonly links: ModuleLinks,
    mayChangeConstants: boolean,
  ) {
    // Finding what a script changes is slow for a large component, so it is left out where it can find nothing of use.
    const analysed: Scripts = mayChangeConstants ? scripts : Object.create(scripts, { units: { value: [] } })
    super(analysed)
    if (!mayChangeConstants) this.unsettled = new Set()
    this.source = source
    this.top = scripts
    for (const { node } of scripts.units) if (node.type === 'TSEnumDeclaration') this.adoptMembers(node)
  }

  get statements(): Statement[] {
    return this.top.all.flatMap(({ program }) => program.body)
  }

  /** The module that a member of an object or a list is written in. A spread can bring it from any other. */
  homeOf(node: Node): { module: StaticModule; member?: ObjectMember } {
    return this.links.homes.get(node) ?? { module: this }
  }

  textOf({ start, end }: Node): string {
    return this.source.slice({ start: start!, end: end! })
  }

  override evaluate(expression: Node, locals?: StaticLocals): StaticValue {
    const { module } = this.homeOf(expression)
    if (module !== this) return module.evaluate(expression, locals)
    const node = withoutCasts(expression)
    const value = this.valueOfOwn(node, locals)
    const isNamedObject = Object(value) === value && node.type === 'Identifier' && !locals?.has(node.name)
    return isNamedObject && (this.unsettled ??= unsettledNames(this.top)).has(node.name) ? UNKNOWN : value
  }

  private valueOfOwn(node: Node, locals?: StaticLocals): StaticValue {
    const origin = this.importedAt(node, locals)
    if (origin) return origin.module.valueAt(origin)
    if (isCallOfName(node) && this.isStoryFunction(node.callee.name)) return this.storyFields(node, locals)
    this.adoptMembers(node)
    return super.evaluate(node, locals)
  }

  /** Where a top-level name of this module is declared. A name that comes from a package has no origin. */
  originOf(name: string): Origin | undefined {
    const found = this.top.imports.get(name)
    return found ? this.fromModule(found.from, found.imported) : { kind: 'name', module: this, name }
  }

  exported(name: string): Origin | undefined {
    if (!this.exports.has(name)) {
      // While an export is being looked for it is missing, which ends a cycle of `export *`.
      this.exports.set(name, undefined)
      this.exports.set(name, this.findExport(name))
    }
    return this.exports.get(name)
  }

  /** Follows an expression through constants, members and imports to the SFC or the code that defines its value. */
  definitionOf(expression: Node, locals?: StaticLocals, seen = new Set<Node>()): Origin | undefined {
    const { module } = this.homeOf(expression)
    if (module !== this) return module.definitionOf(expression, locals, seen)
    const node = withoutCasts(expression)
    if (seen.has(node)) return
    seen.add(node)
    if (node.type === 'Identifier')
      return locals?.has(node.name) ? undefined : this.definitionAt(this.originOf(node.name), seen)
    if (node.type !== 'MemberExpression') return { kind: 'expression', module: this, node }

    const origin = this.importedAt(node, locals)
    if (origin) return this.definitionAt(origin, seen)
    const owner = this.evaluate(node.object, locals)
    const key = keyOf({ key: node.property, computed: node.computed })
    const member = owner instanceof StaticObject && key !== undefined ? owner.members.get(key) : undefined
    return member && this.definitionOf(member.node, member.locals, seen)
  }

  definitionAt(origin: Origin | undefined, seen = new Set<Node>()): Origin | undefined {
    if (origin?.kind === 'expression') return origin.module.definitionOf(origin.node, undefined, seen)
    if (origin?.kind !== 'name') return origin
    const { module, name } = origin
    const unit = module.top.declarations.get(name)
    if (unit?.constantValue) return module.definitionOf(unit.constantValue, undefined, seen)
    return unit?.node.type === 'FunctionDeclaration'
      ? { kind: 'expression', module, node: unit.node }
      : undefined
  }

  /** The value of a name or an expression of this module. */
  valueAt(origin: Origin): StaticValue {
    if (origin.kind === 'name') return this.evaluate({ type: 'Identifier', name: origin.name })
    if (origin.kind !== 'expression') return UNKNOWN
    // Each read of a default export must give the same object, and a cycle of imports must end.
    if (!this.defaultValues.has(origin.node))
      this.defaultValues.set(origin.node, UNKNOWN).set(origin.node, this.evaluate(origin.node))
    return this.defaultValues.get(origin.node)
  }

  /** The origin of `name` or `namespace.name`, if that is an import. */
  private importedAt(node: Node, locals?: StaticLocals): Origin | undefined {
    const root = node.type === 'MemberExpression' ? node.object : node
    if (root.type !== 'Identifier' || locals?.has(root.name)) return
    const origin = this.top.imports.has(root.name) ? this.originOf(root.name) : undefined
    if (node.type !== 'MemberExpression') return origin
    const key = keyOf({ key: node.property, computed: node.computed })
    return origin?.kind === 'namespace' && key !== undefined ? origin.module.exported(key) : undefined
  }

  private isStoryFunction(name: string): boolean {
    return this.top.imports.has(name) && this.top.exportOf(name, PACKAGE) === 'story'
  }

  /** What `story(Group, fields)` returns: those fields and a `render`. We add the component, as the field `story`. */
  private storyFields(call: CallExpression, locals: StaticLocals = new Map()): StaticValue {
    const [component, fields] = call.arguments
    const given = fields ? this.evaluate(fields, locals) : new StaticObject()
    if (!component || !(given instanceof StaticObject) || given.opening) return UNKNOWN
    const story = new StaticObject()
    const render: Node = { type: 'StringLiteral', value: SFC_RENDER }
    story.members
      .set('render', { node: render, locals, key: call })
      .set('story', { node: component, locals, key: call })
    for (const [name, member] of given.members) story.members.set(name, member)
    this.links.homes.set(component, { module: this })
    return story
  }

  private adoptMembers(node: Node): void {
    const adopt = (value?: Node | null, member?: ObjectMember) =>
      value && this.links.homes.set(value, { module: this, member })
    if (node.type === 'ArrayExpression') for (const item of node.elements) adopt(item)
    if (node.type === 'TSEnumDeclaration') for (const { initializer } of node.members) adopt(initializer)
    for (const member of node.type === 'ObjectExpression' ? node.properties : []) {
      if (member.type !== 'SpreadElement')
        adopt(member.type === 'ObjectProperty' ? member.value : member, member)
    }
  }

  private fromModule(request: string, name: string): Origin | undefined {
    const module = this.links.imported(this.path, request, name)
    return module && (name === '*' ? { kind: 'namespace', module } : module.exported(name))
  }

  private findExport(name: string): Origin | undefined {
    if (name === 'default' && this.path.endsWith('.vue')) return { kind: 'sfc', module: this }
    const { statements } = this
    for (const statement of statements) {
      if (statement.type === 'ExportDefaultDeclaration' && name === 'default')
        return { kind: 'expression', module: this, node: statement.declaration }
      if (statement.type !== 'ExportNamedDeclaration') continue
      const { declaration, specifiers, source } = statement
      if (declaration && declaredNames(declaration).includes(name))
        return { kind: 'name', module: this, name }
      const specifier = specifiers.find(({ exported }) => nameOf(exported) === name)
      if (!specifier) continue
      const local = specifier.type === 'ExportSpecifier' ? specifier.local.name : '*'
      return source ? this.fromModule(source.value, local) : this.originOf(local)
    }
    for (const statement of name === 'default' ? [] : statements) {
      const origin =
        statement.type === 'ExportAllDeclaration' && this.fromModule(statement.source.value, name)
      if (origin) return origin
    }
  }
}

const declaredNames = (node: Node): string[] =>
  node.type === 'TSTypeAliasDeclaration' ? [node.id.name] : namesDeclaredBy(node)
