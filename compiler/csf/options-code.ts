import type { Function as FunctionNode, Node } from '@babel/types'
import { capitalize } from '@vue/shared'
import { LIFECYCLE_HOOKS } from '../../contract/csf-plan'
import { refuse } from '../../contract/refusal'
import { isFunction, keyOf, rangeOfNode, withoutCasts } from '../sfc/parse-script'
import { isIdentifier } from '../sfc/renaming'
import { membersOf, partsOfFunction } from '../sfc/setup-function'
import type { Edit } from '../text/text-builder'
import { constantBehind } from './component-object'
import type { FlatScope, Names } from './flat-scope'
import { functionCode, parametersOf } from './function-code'
import { thisUsesIn, type ThisUse } from './this-uses'

/** What the options become. A member with one of these names would hide it. */
const VUE_CALLS = ['ref', 'computed', 'watch', 'provide', 'nextTick']

/** A member that the template reads. A spread has no `key`. */
export interface Exposed {
  key?: string
  code: string
  /** The code that `this.key` becomes. */
  access?: string
  /** Whether `access` can only be read. */
  isReadOnly?: boolean
}

/**
 * Rewrites the Options API as statements of a setup function.
 * `data: () => ({ n: 1 }), methods: { add() { this.n++ } }` becomes `const n = ref(1); function add() { n.value++ }`.
 */
export class OptionsCode {
  readonly exposed: Exposed[] = []
  private readonly uses: ThisUse[]
  private readonly made = new Map<string, string>()
  private fromSetup: Exposed[] = []

  constructor(
    private readonly scope: FlatScope,
    private readonly options: Map<string, Node>,
    private readonly template: string,
  ) {
    const groups = ['methods', 'computed', 'watch'].flatMap((name) =>
      this.group(name).map(([, value]) => value),
    )
    const values = [
      ...groups,
      ...['data', 'provide', ...LIFECYCLE_HOOKS].flatMap((it) => options.get(it) ?? []),
    ]
    const nested = (node: Node) =>
      node.type === 'ObjectExpression' ? membersOf(node, 'component').map(({ value }) => value) : node
    this.uses = values.flatMap(nested).filter(isFunction).flatMap(thisUsesIn)
  }

  /** Whether any option reads `this.key`, or watches it. */
  reads(key: string): boolean {
    return (
      this.uses.some((it) => it.key === key) ||
      this.group('watch').some(([path]) => path.split('.')[0] === key)
    )
  }

  /** The names that a member cannot have in the script, as they mean something else where `this.key` stands. */
  hiddenAt(key: string): Set<string> {
    return new Set(this.uses.flatMap((it) => (it.key === key ? [...it.hidden] : [])))
  }

  /** Writes the options in the order in which Vue applies them. */
  write(names: Names, fromSetup: Exposed[], props: Exposed[]): void {
    const { scope, options } = this
    this.fromSetup = fromSetup
    this.exposed.push(...props)
    const data = options.has('data')
      ? partsOfFunction(this.functionOf(options.get('data')!, 'data'), 'data')
      : undefined
    const [methods, computed] = [this.group('methods'), this.group('computed')]
    const isArgs = (node: Node) => node.type === 'Identifier' && names.get(node.name) === 'args'
    const expose = (key: string, tail: string) => {
      const code = scope.declare(key, new Set([...this.hiddenAt(key), ...VUE_CALLS]))
      this.exposed.push({ key, code, access: code + tail })
      return code
    }
    const methodNames = methods.map(([key]) => expose(key, ''))
    const computedNames = computed.map(([key]) => expose(key, '.value'))
    const dataNames = (data?.members ?? []).map(({ key, value }) => {
      if (key && !isArgs(value)) return expose(key, '.value')
      if (isArgs(value)) this.exposed.push({ key, code: 'args', access: 'args' })
      else refuse('Its data() returns members that it does not name. List them, or return them from setup().')
    })
    const edits = this.uses.map((use) => this.editOf(use))
    const code = (node: Node, visible = names) => scope.code(node, visible, edits)
    const arrow = (node: Node) => (isFunction(node) ? functionCode(scope, node, names, edits) : code(node))

    this.writeHook('beforeCreate', arrow)
    for (const [index, [, value]] of methods.entries())
      if (!isDeclarable(value)) scope.line(`const ${methodNames[index]} = ${code(value)}`)
    const inData = scope.statements(data?.statements ?? [], names, undefined, edits)
    for (const [index, { value }] of (data?.members ?? []).entries()) {
      const first = value.type === 'ObjectMethod' ? arrow(value) : code(value, inData)
      if (dataNames[index]) scope.line(`const ${dataNames[index]} = ${scope.vue('ref')}(${first})`)
    }
    for (const [index, [key, value]] of computed.entries()) {
      const getter =
        value.type === 'ObjectExpression' ? code(value) : arrow(this.functionOf(value, `computed “${key}”`))
      scope.line(`const ${computedNames[index]} = ${scope.vue('computed')}(${getter})`)
    }
    for (const [index, [, value]] of methods.entries())
      if (isDeclarable(value)) scope.block(functionCode(scope, value, names, edits, methodNames[index]))
    for (const [path, value] of this.group('watch')) this.writeWatcher(path, value, arrow)
    this.writeProvided(arrow)
    for (const hook of LIFECYCLE_HOOKS) if (hook !== 'beforeCreate') this.writeHook(hook, arrow)
  }

  private writeHook(hook: string, arrow: (node: Node) => string): void {
    const value = this.options.get(hook)
    if (!value) return
    if (!isFunction(value)) refuse(`Its ${hook} hook is written elsewhere. Write it beside the template.`)
    if (/^(beforeCreate|created)$/.test(hook)) this.scope.line(`;(${arrow(value)})()`)
    else this.scope.line(`${this.scope.vue(`on${capitalize(hook)}`)}(${arrow(value)})`)
  }

  private writeWatcher(path: string, value: Node, arrow: (node: Node) => string): void {
    const [key, ...keys] = path.split('.')
    const members =
      value.type === 'ObjectExpression' ? membersOf(value, 'watcher') : [{ key: 'handler', value }]
    const handler = members.find(({ key }) => key === 'handler')?.value
    if (!handler || handler.type === 'ArrayExpression' || members.some(({ key }) => !key))
      refuse(`Its watcher of “${path}” is not one function. Write it as one.`)
    const flags = members
      .filter((it) => it.value !== handler)
      .map(({ key, value }) => `${key}: ${arrow(value)}`)
    const parameters = [
      `() => ${[this.accessOf(key!).access, ...keys].join('?.')}`,
      handler.type === 'StringLiteral' ? this.accessOf(handler.value).access : arrow(handler),
      ...(flags[0] ? [`{ ${flags.join(', ')} }`] : []),
    ]
    this.scope.line(`${this.scope.vue('watch')}(${parameters.join(', ')})`)
  }

  private writeProvided(arrow: (node: Node) => string): void {
    const value = this.options.get('provide')
    if (!value) return
    const parts = isFunction(value) ? partsOfFunction(value, 'provide') : undefined
    const members =
      parts?.members ?? (value.type === 'ObjectExpression' ? membersOf(value, 'provide') : [{ value }])
    if (parts?.statements[0] || members.some(({ key }) => !key))
      refuse('Its provide option is not a plain list of members. Call provide() in setup().')
    for (const { key, value } of members)
      this.scope.line(`${this.scope.vue('provide')}('${key}', ${arrow(value)})`)
  }

  private editOf({ key, node, parent }: ThisUse): Edit {
    const { scope, template } = this
    const edit = (text: string, target: Node = node) => ({ ...rangeOfNode(target), text })
    if (key === '$nextTick') return edit(scope.vue('nextTick'))
    const name =
      key === '$refs' &&
      parent?.type === 'MemberExpression' &&
      keyOf({ key: parent.property, computed: parent.computed })
    const isFree =
      name && (this.made.has(name) || ![...this.exposed, ...this.fromSetup].some((it) => it.key === name))
    if (isFree && isIdentifier(name) && template.includes(` ref="${name}"`) && !template.includes('$refs')) {
      const isNew = !this.made.has(name)
      const code = this.once(name, key, `${scope.vue('ref')}()`)
      if (isNew) this.exposed.push({ key: name, code })
      return edit(`${code}.value`, parent)
    }
    if (/^\$(data|options|props|watch)$/.test(key)) refuse(`It uses this.${key}. Write that part in setup().`)
    if (key.startsWith('$')) {
      const mark = scope.module.lang.startsWith('ts') ? '!' : ''
      return edit(
        `${this.once('instance', key, `${scope.vue('getCurrentInstance')}()${mark}.proxy${mark}`)}.${key}`,
      )
    }
    const { access, isReadOnly } = this.accessOf(key)
    const isWritten =
      parent?.type === 'UpdateExpression' || (parent?.type === 'AssignmentExpression' && parent.left === node)
    if (isReadOnly && isWritten)
      refuse(`It assigns to this.${key}, which may be no ref. Assign to it in setup().`)
    return edit(access!)
  }

  private once(wanted: string, key: string, value: string): string {
    if (this.made.has(wanted)) return this.made.get(wanted)!
    const name = this.scope.declare(
      wanted,
      new Set(this.uses.flatMap((it) => (it.key[0] === key[0] ? [...it.hidden] : []))),
    )
    this.scope.line(`const ${name} = ${value}`)
    return this.made.set(wanted, name).get(wanted)!
  }

  private accessOf(key: string): Exposed {
    const all = [...this.exposed, ...this.fromSetup]
    const spreads = all.filter((it) => !it.key)
    const found = all.findLast((it) => it.key === key && it.access)
    if (found) return found
    if (spreads.length > 0 && spreads.every(({ code }) => code === 'args'))
      return { code: '', access: `args.${key}` }
    refuse(`It uses this.${key}, which its component does not name. Declare that in data().`)
  }

  private functionOf(node: Node, what: string): FunctionNode {
    if (isFunction(node) && parametersOf(node).length === 0) return node
    refuse(`Its ${what} is not a function without parameters. Write it as one, beside the template.`)
  }

  private group(name: string): [string, Node][] {
    const option = this.options.get(name)
    const object = option && constantBehind(this.scope.module.scripts, option)
    const members =
      object?.type === 'ObjectExpression' ? membersOf(object, name) : object ? [{ value: object }] : []
    return members.map(({ key, value }) =>
      key
        ? [key, withoutCasts(value)]
        : refuse(`Its ${name} option has members that it does not name. List them.`),
    )
  }
}

const isDeclarable = (node: Node): node is FunctionNode =>
  isFunction(node) && node.type !== 'ArrowFunctionExpression'
