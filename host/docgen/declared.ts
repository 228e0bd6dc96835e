import type { CallExpression, Node, Statement } from '@babel/types'
import { isCallOfName, isFunction, keyOf, withoutCasts } from '../../compiler/js/parse-script'
import { returnedExpression } from '../../compiler/js/returned-expression'
import { StaticObject, type LazyValue, type StaticValue } from '../../compiler/js/static-value'
import type { Docgen, Member } from '../../contract/docgen'
import type { ProjectModules } from '../project-modules'
import type { StaticModule } from '../static-module'
import { membersIn } from '../../compiler/js/static/values'
import { vueFunction } from '../../compiler/js/vue-api'
import { docsAbove } from './doc-comments'
import { TypeReader } from './types'

/** Reads the props, events and slots that a component's script declares, with macros or with options. */
export class Declarations {
  readonly props: Member[] = []
  readonly events: Member[] = []
  readonly slots: Member[] = []
  /** The doc comment above an SFC's `export default`. */
  comment?: Pick<Docgen, 'description' | 'tags'>
  /** Whether the component has props that only running it would reveal. */
  isPartial = false
  private readonly readers = new Map<StaticModule, TypeReader>()

  constructor(private readonly project: ProjectModules) {}

  /** The files that Vue's resolver of types has read. */
  get typeFiles(): string[] {
    return [...this.readers.values()].flatMap((reader) => reader.files())
  }

  readSfc(module: StaticModule): this {
    const exported = module.statements.find((statement) => statement.type === 'ExportDefaultDeclaration')
    this.comment ??= docsAbove(exported)
    if (exported) this.readOptions(module, module.code(exported.declaration))
    for (const macro of module.top.setup?.program.body.flatMap(macroCallsOf) ?? []) {
      try {
        this.readMacro(module, macro)
      } catch {
        // The SFC compiler meets the same type, and reports it at its line.
        this.isPartial = true
      }
    }
    return this
  }

  /** Reads `{ props, emits }`, also inside `defineComponent()`, with its mixins and what it extends. */
  readOptions(from: StaticModule, code: LazyValue, seen = new Set<Node>()): this {
    if (seen.has(code.node)) return this
    seen.add(code.node)
    const definition = from.definitionOf(code)
    if (definition?.kind === 'sfc') return this.readSfc(definition.home)
    const defined = definition?.kind === 'code' ? definition : code
    const [module, node] = [from.homeOf(defined), defined.node]
    const isDefined = module.top.callsVue(node, 'defineComponent')
    const options = module.evaluate((isDefined && node.arguments.at(-1)) || node)
    this.isPartial ||= !(options instanceof StaticObject) || !!options.opening
    if (!(options instanceof StaticObject)) return this

    const [base, mixins] = [options.members.get('extends'), module.member(options, 'mixins') ?? []]
    this.isPartial ||= !Array.isArray(mixins)
    for (const it of [base ?? [], Array.isArray(mixins) ? mixins : []].flat())
      this.readOptions(module, it, seen)
    this.readProps(module, module.member(options, 'props'))
    this.readEvents(module, module.member(options, 'emits'))
    return this
  }

  private readMacro(module: StaticModule, { macro, call, target, defaults, statement }: MacroCall): void {
    const types = this.typesOf(module)
    const type = call.typeParameters?.params[0]
    const argument = call.arguments[0] && module.evaluate(call.arguments[0])
    if (macro === 'defineModel') this.readModel(module, call, statement)
    if (macro === 'defineSlots' && type) this.slots.push(...types.slots(type))
    if (macro === 'defineEmits' && type) this.events.push(...types.events(type))
    if (macro === 'defineEmits' && !type) this.readEvents(module, argument)
    if (macro !== 'defineProps') return
    if (type) this.props.push(...types.props(type))
    else this.readProps(module, argument)

    const given = defaults && module.evaluate(defaults)
    for (const [name, value] of membersIn(given)) this.setDefault(name, module.homeOf(value), value.node)
    for (const field of target?.type === 'ObjectPattern' ? target.properties : []) {
      if (field.type === 'ObjectProperty' && field.value.type === 'AssignmentPattern')
        this.setDefault(keyOf(field), module, field.value.right)
    }
  }

  private readProps(module: StaticModule, props: StaticValue): void {
    this.isPartial ||= props instanceof StaticObject ? !!props.opening : typeof props === 'symbol'
    for (const { member, value } of declaredMembers(module, props)) this.addProp(module, member, value)
  }

  private readEvents(module: StaticModule, events: StaticValue): void {
    this.events.push(...declaredMembers(module, events).map(({ member }) => member))
  }

  private readModel(module: StaticModule, call: CallExpression, statement: Statement): void {
    const [first] = call.arguments
    const name = first?.type === 'StringLiteral' ? first.value : 'modelValue'
    const options = call.arguments.find(({ type }) => type === 'ObjectExpression')
    const prop = this.addProp(
      module,
      { name, ...docsAbove(statement), required: false },
      options && module.code(options),
    )
    prop.isModel = true
    const declared = call.typeParameters?.params[0]
    if (declared) Object.assign(prop, this.typesOf(module).facts(declared))
    this.events.push({
      name: `update:${name}`,
      ...(prop.type?.name && { type: { names: [prop.type.name] } }),
    })
  }

  /** Adds a prop that is declared as `String`, `[String, Number]` or `{ type, required, default }`. */
  private addProp(module: StaticModule, prop: Member, declared?: LazyValue): Member {
    const options = declared && module.of(declared)
    const hasOptions = options instanceof StaticObject
    const type = hasOptions ? options.members.get('type') : declared
    this.props.push(Object.assign(prop, type && this.typeFacts(module.homeOf(type), type.node)))
    if (!hasOptions) return prop
    if (module.member(options, 'required') === true) prop.required = true
    const preset = options.members.get('default')
    if (preset) this.setDefault(prop.name, module.homeOf(preset), preset.node)
    return prop
  }

  private typeFacts(module: StaticModule, node: Node): Pick<Member, 'type' | 'kinds'> | undefined {
    const bare = withoutCasts(node)
    const constructors = bare.type === 'ArrayExpression' ? bare.elements : [bare]
    const kinds = constructors.flatMap((it) =>
      it?.type === 'Identifier' && !module.top.binds(it.name) ? it.name : [],
    )
    const cast = node.type === 'TSAsExpression' ? node.typeAnnotation : undefined
    // `as () => Size` is the older way to write `as PropType<Size>`.
    const narrowed =
      cast?.type === 'TSFunctionType'
        ? cast.typeAnnotation?.typeAnnotation
        : cast?.type === 'TSTypeReference' && cast.typeParameters?.params[0]
    if (narrowed) return { ...this.typesOf(module).facts(narrowed), ...(kinds.length > 0 && { kinds }) }
    const name = kinds.map((kind) => (kind === 'Function' ? 'func' : kind.toLowerCase())).join('|')
    return kinds.length > 0 ? { type: { name }, kinds } : undefined
  }

  private setDefault(name: string | undefined, module: StaticModule, node: Node): void {
    const prop = this.props.findLast((it) => it.name === name)
    // A factory's result is the default, unless the prop itself is a function.
    const isFactory = isFunction(node) && !prop?.kinds?.includes('Function')
    const shown = (isFactory && returnedExpression(node)) || node
    const value = module.textOf(shown)
    if (prop) Object.assign(prop, { required: false, defaultValue: { func: false, value } })
  }

  private typesOf(module: StaticModule): TypeReader {
    if (!this.readers.has(module)) this.readers.set(module, new TypeReader(this.project, module))
    return this.readers.get(module)!
  }
}

/** The members of `props` or `emits`, which is an object or a list of names. */
function declaredMembers(
  module: StaticModule,
  declared: StaticValue,
): { member: Member; value?: LazyValue }[] {
  if (declared instanceof StaticObject) {
    return [...declared.members].map(([name, value]) => ({
      member: { name, ...docsAbove(value.property) },
      value,
    }))
  }
  return (Array.isArray(declared) ? declared : []).flatMap((item) => {
    const name = module.of(item)
    return typeof name === 'string' ? { member: { name, ...docsAbove(item.node) } } : []
  })
}

type MacroCall = ReturnType<typeof macroCallsOf>[number]

/** The calls that are a statement, or a variable's whole value, which is where Vue looks for its macros. */
function macroCallsOf(statement: Statement) {
  const uses =
    statement.type === 'VariableDeclaration'
      ? statement.declarations.map(({ id, init }) => ({ target: id, value: init }))
      : statement.type === 'ExpressionStatement'
        ? [{ target: undefined, value: statement.expression }]
        : []
  return uses.flatMap(({ target, value }) => {
    if (!value || !isCallOfName(value)) return []
    const [call, defaults] = value.callee.name === 'withDefaults' ? value.arguments : [value]
    const isMacro = call && isCallOfName(call) && vueFunction(call.callee.name).isMacro
    return isMacro ? [{ macro: call.callee.name, call, target, defaults, statement }] : []
  })
}
