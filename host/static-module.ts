import type { CallExpression, Node, Statement } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { exportsIn } from '../compiler/js/exports'
import { isCallOfName, memberKey, withoutCasts } from '../compiler/js/parse-script'
import type { Scripts } from '../compiler/js/scripts'
import {
  StaticEvaluator,
  StaticObject,
  UNKNOWN,
  type LazyValue,
  type StaticValue,
} from '../compiler/js/static-value'
import { NO_LOCALS, type StaticLocals } from '../compiler/js/static/values'
import { codeIn, scriptExpression, type Expression } from '../compiler/sfc/template'
import type { SourceText } from '../compiler/text/source-text'
import { PACKAGE } from '../contract/public-names'
import { SFC_RENDER } from '../contract/static-usage'
import type { ModuleSyntax } from './module-syntax'
import { unsettledNames } from './unsettled-names'

/** The module that an import names, if it is the project's own and may export `name`. */
type FindModule = (request: string, name: string) => StaticModule | undefined

/** An expression of a module. */
export type ModuleCode = LazyValue & { kind: 'code'; home: StaticModule }

/** Where a name leads, through all imports and exports: to code, to the component that a module is, or to all of one. */
export type Origin = ModuleCode | { kind: 'sfc' | 'namespace'; home: StaticModule }

/** A module whose constants are worked out without running it, also where they come from another module. */
export class StaticModule extends StaticEvaluator {
  readonly source: SourceText
  readonly top: Scripts
  private readonly fields: Expression[]
  /** The nodes of a field in the template have offsets of their own. */
  private readonly fieldAround = new Map<Node, Expression>()
  private unsettled?: Set<string>
  private readonly exports = new Map<string, Origin | undefined>()

  /** Finding what a script changes is slow, so without `mayChangeConstants` each stays as it was declared. */
  constructor(
    readonly path: string,
    { source, scripts, fields = [] }: ModuleSyntax,
    private readonly findModule: FindModule,
    private readonly mayChangeConstants: boolean,
  ) {
    super(scripts)
    this.source = source
    this.top = scripts
    this.fields = fields
    for (const field of fields)
      walk(field.node, { enter: (node: Node) => void this.fieldAround.set(node, field) })
  }

  get statements(): Statement[] {
    return this.top.all.flatMap(({ program }) => program.body)
  }

  code(node: Node, locals = NO_LOCALS): ModuleCode {
    return { kind: 'code', home: this, node, locals }
  }

  /** The code that reads a top-level name. */
  codeOfName(name: string): ModuleCode {
    return this.code({ type: 'Identifier', name })
  }

  /** The module that a member of an object or a list is written in. A spread can bring it from any other. */
  homeOf({ home }: LazyValue): StaticModule {
    return home instanceof StaticModule ? home : this
  }

  textOf(node: Node): string {
    return codeIn(this.source, this.fieldAround.get(node) ?? scriptExpression(node), node)
  }

  override evaluate(expression: Node, locals = NO_LOCALS): StaticValue {
    const node = withoutCasts(expression)
    const origin = node.type === 'MemberExpression' && this.importedAt(node, locals)
    if (origin) return this.valueAt(origin)
    const callee = isCallOfName(node) ? this.top.imports.get(node.callee.name) : undefined
    const isStory = node.type === 'CallExpression' && callee?.from === PACKAGE && callee.imported === 'story'
    return isStory ? this.storyFields(node, locals) : super.evaluate(node, locals)
  }

  protected override constant(name: string): StaticValue {
    const value = this.top.imports.has(name) ? this.valueAt(this.originOf(name)) : super.constant(name)
    if (Object(value) !== value || !this.mayChangeConstants) return value
    return (this.unsettled ??= unsettledNames(this.top, this.fields)).has(name) ? UNKNOWN : value
  }

  protected override afterChanges(name: string, value: StaticValue): StaticValue {
    return this.mayChangeConstants ? super.afterChanges(name, value) : value
  }

  /** Where a top-level name of this module is declared. A name that comes from a package has no origin. */
  originOf(name: string): Origin | undefined {
    const found = this.top.imports.get(name)
    return found ? this.fromModule(found.from, found.imported) : this.codeOfName(name)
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
  definitionOf(code: LazyValue, seen = new Set<Node>()): Origin | undefined {
    if (this.homeOf(code) !== this) return this.homeOf(code).definitionOf(code, seen)
    const [node, locals] = [withoutCasts(code.node), code.locals]
    if (seen.has(node)) return
    seen.add(node)
    const origin = this.importedAt(node, locals)
    if (origin) return origin.kind === 'code' ? this.definitionOf(origin, seen) : origin

    if (node.type === 'Identifier') {
      const unit = locals.has(node.name) ? undefined : this.top.declarations.get(node.name)
      const defined = unit?.node.type === 'FunctionDeclaration' ? unit.node : unit?.constantValue
      return defined ? this.definitionOf(this.code(defined), seen) : undefined
    }
    if (node.type !== 'MemberExpression') return this.code(node, locals)
    const owner = this.evaluate(node.object, locals)
    const key = memberKey(node)
    const member = owner instanceof StaticObject && key !== undefined ? owner.members.get(key) : undefined
    return member && this.definitionOf(member, seen)
  }

  private valueAt(origin: Origin | undefined): StaticValue {
    return origin?.kind === 'code' ? this.of(origin) : UNKNOWN
  }

  /** The origin of `name` or `namespace.name`, if that is an import. */
  private importedAt(node: Node, locals: StaticLocals): Origin | undefined {
    const root = node.type === 'MemberExpression' ? node.object : node
    if (root.type !== 'Identifier' || locals.has(root.name) || !this.top.imports.has(root.name)) return
    const origin = this.originOf(root.name)
    if (node.type !== 'MemberExpression') return origin
    const key = memberKey(node)
    return origin?.kind === 'namespace' && key !== undefined ? origin.home.exported(key) : undefined
  }

  /** What `story(Group, fields)` returns: those fields and a `render`. We add the component, as the field `story`. */
  private storyFields(call: CallExpression, locals: StaticLocals): StaticValue {
    const [component, fields] = call.arguments
    const given = fields ? this.evaluate(fields, locals) : new StaticObject()
    if (!component || !(given instanceof StaticObject) || given.opening) return UNKNOWN
    const story = new StaticObject()
    story.members
      .set('render', { ...this.code({ type: 'StringLiteral', value: SFC_RENDER }), key: call })
      .set('story', { ...this.code(component, locals), key: call })
    for (const [name, member] of given.members) story.members.set(name, member)
    return story
  }

  private fromModule(request: string, name: string): Origin | undefined {
    const home = this.findModule(request, name)
    return home && (name === '*' ? { kind: 'namespace', home } : home.exported(name))
  }

  private findExport(name: string): Origin | undefined {
    if (name === 'default' && this.path.endsWith('.vue')) return { kind: 'sfc', home: this }
    const exports = this.statements.flatMap(exportsIn)
    const { value, local, from } = exports.find((it) => it.name === name) ?? {}
    if (value) return this.code(value)
    if (local) return from ? this.fromModule(from, local) : this.originOf(local)
    for (const it of name === 'default' ? [] : exports) {
      const origin = it.name === '*' && this.fromModule(it.from!, name)
      if (origin) return origin
    }
  }
}
