import type { Function as FunctionNode, Node } from '@babel/types'
import { capitalize } from '@vue/shared'
import { LIFECYCLE_HOOKS } from '../../../contract/csf-plan'
import { stringCode } from '../../../contract/literal-code'
import { refuse } from '../../../contract/refusal'
import { isReplaced } from '../../js/member-chain'
import { propertyValue } from '../../js/object-literals'
import { isFunction, memberKey, withoutCasts } from '../../js/parse-script'
import { callOf, isDeferred } from '../../js/references'
import { isIdentifier } from '../../js/renaming'
import { hasReturn, membersOrRefuse, partsOfFunction, type FunctionParts } from '../../js/setup-function'
import { outerThisIn, thisUsesIn, type ThisUse } from '../../js/this-uses'
import { waitsForChange } from '../../js/watchers'
import { ALL_ARGS } from '../../model/aliases'
import type { Member } from '../../model/example'
import { firstValueOf, reactivityOf } from '../../model/first-values'
import { functionCode, parametersOf } from '../../model/function-code'
import { isArgs, type SetupWriter } from '../../model/setup-writer'
import { joined, snippet, soleName, Variable, type Scope, type Snippet } from '../../model/snippet'
import { constantBehind } from './component-object'
import type { Props } from './setup-option'

/** The code that `this.key` becomes. */
interface Access {
  code: Snippet
  isReadOnly?: boolean
}

/**
 * Rewrites the Options API as statements of a setup.
 * `data: () => ({ n: 1 }), methods: { add() { this.n++ } }` becomes `const n = ref(1); function add() { n.value++ }`.
 */
export class OptionsCode {
  private readonly members: Member[] = []
  private readonly accesses = new Map<string, Access>()
  /** The same while `data()` runs. Vue has then set neither the members of `data` nor those of `computed`. */
  private readonly earlyAccesses = new Map<string, Access>()
  private readonly uses: ThisUse[]
  private readonly data?: FunctionParts
  /** The variables for `$refs` and for the instance. */
  private readonly made = new Map<string, Variable>()
  /** The statements of `created` that have become the first value of a ref. */
  private readonly folded = new Set<Node>()

  constructor(
    private readonly writer: SetupWriter,
    private readonly options: Map<string, Node>,
    private readonly scope: Scope,
    private readonly template: string,
  ) {
    this.data = options.has('data')
      ? partsOfFunction(this.functionOrRefuse(options.get('data')!, 'data'), 'data')
      : undefined
    const groups = ['methods', 'computed', 'watch'].flatMap((name) =>
      this.entriesOfOption(name).map(([, value]) => value),
    )
    const values = [
      ...groups,
      ...(this.data?.members ?? []).map(({ value }) => value).filter(isFunction),
      ...['data', 'provide', 'render', ...LIFECYCLE_HOOKS].flatMap((it) => options.get(it) ?? []),
    ]
    // A wrapper such as `debounce(function () { … })` hands its `this` on.
    const nested = (node: Node): Node[] =>
      node.type === 'ObjectExpression'
        ? node.properties.flatMap((it) => nested(propertyValue(it)!))
        : node.type === 'CallExpression'
          ? node.arguments.flatMap(nested)
          : [node]
    this.uses = values.flatMap(nested).filter(isFunction).flatMap(thisUsesIn)
  }

  /** Writes the options in the order in which Vue applies them. Returns all members, with those of `setup()`. */
  write(props: Props | undefined, fromSetup: Member[]): Member[] {
    const { writer, scope, data } = this
    // The template finds a declared prop by itself, so that is no member.
    for (const key of props?.keys ?? []) this.accesses.set(key, { code: snippet`${props!.code}.${key}` })
    if (props && !props.keys) this.members.push({ value: props.code })
    // A function that reads a prop may have something else under the name of their object.
    const [propsName] = props?.code ?? []
    if (propsName instanceof Variable)
      for (const name of props!.keys!.flatMap((key) => this.hiddenAt(key))) propsName.hiddenBy.add(name)
    const methods = this.entriesOfOption('methods').map(([key, value]) => ({
      value,
      variable: this.declare(key, ''),
    }))
    for (const [key, access] of this.accesses) this.earlyAccesses.set(key, access)
    const computed = this.entriesOfOption('computed').map(([key, value]) => ({
      key,
      value,
      variable: this.declare(key, '.value'),
    }))
    const refs = (data?.members ?? []).flatMap(({ key, value }) => {
      if (isArgs(scope.get(Object(value).name))) return (this.expose(key, [ALL_ARGS], [ALL_ARGS]), [])
      if (!key)
        refuse('Its data() returns members that it does not name. List them, or return them from setup().')
      return { key, value, variable: this.declare(key, '.value') }
    })
    for (const member of fromSetup) this.members.push(this.withAccess(member))
    const early = this.usesWhileDataRuns()
    writer.thisUses = this.uses.map((use) => this.resolve(use, early.has(use)))

    this.writeHook('beforeCreate')
    for (const { variable, value } of methods)
      if (!isDeclarable(value)) writer.addConstant(variable, writer.copy(value, scope))
    const inData = writer.addBlock(data?.statements ?? [], scope)
    for (const { key, variable, value } of refs) {
      const first =
        this.valueSetInCreated(key, value) ??
        (value.type === 'ObjectMethod' ? this.arrow(value, inData) : writer.copy(value, inData))
      writer.addConstant(variable, snippet`${{ vue: 'ref' }}(${first})`)
    }
    for (const { key, variable, value } of computed) {
      const getter =
        value.type === 'ObjectExpression' ? value : this.functionOrRefuse(value, `computed “${key}”`)
      writer.addConstant(variable, snippet`${{ vue: 'computed' }}(${this.arrow(getter)})`)
    }
    for (const { variable, value } of methods)
      if (isDeclarable(value))
        writer.add(functionCode(writer, value, scope, variable), {
          declares: [variable],
          takesSemicolon: false,
        })
    for (const [path, value] of this.entriesOfOption('watch')) this.writeWatcher(path, value)
    this.writeProvided()
    for (const hook of LIFECYCLE_HOOKS) if (hook !== 'beforeCreate') this.writeHook(hook)
    return this.members
  }

  private arrow(node: Node, scope = this.scope): Snippet {
    return isFunction(node) ? functionCode(this.writer, node, scope) : this.writer.copy(node, scope)
  }

  private declare(key: string, tail: string): Variable {
    const variable = this.writer.declare(key, this.hiddenAt(key))
    this.expose(key, [variable], snippet`${variable}${tail}`)
    return variable
  }

  private expose(key: string | undefined, value: Snippet, access: Snippet): void {
    this.members.push({ key, value, isOption: true })
    if (key) this.accesses.set(key, { code: access })
  }

  /** The names that mean something else where `this.key` is read. `$` stands for all keys that start with it. */
  private hiddenAt(key: string): string[] {
    return this.uses.flatMap((it) =>
      it.key === key || (key === '$' && it.key[0] === key) ? [...it.hidden] : [],
    )
  }

  /** A member of `setup()` that an option reads or watches needs a name of its own. */
  private withAccess(member: Member): Member {
    const { writer } = this
    const { key, value, node } = member
    const isRead =
      this.uses.some((it) => it.key === key) ||
      this.entriesOfOption('watch').some(([path]) => path.split('.')[0] === key)
    if (!key || !isRead) return member
    const [own, hidden] = [soleName(value), this.hiddenAt(key)]
    if (own instanceof Variable) for (const name of hidden) own.hiddenBy.add(name)
    const isNamed = own && !(typeof own === 'string' && hidden.includes(own))
    const name = isNamed
      ? typeof own === 'string'
        ? value
        : [own]
      : [writer.addConstant(writer.declare(key, hidden, node), value)]
    const { scripts } = writer.file
    const reactivity = isArgs(name) ? 'plain' : reactivityOf(scripts, firstValueOf(scripts, own) ?? node)
    const isRef = reactivity === 'ref'
    const code = isRef ? snippet`${name}.value` : reactivity ? name : snippet`${{ vue: 'unref' }}(${name})`
    for (const it of [this.accesses, this.earlyAccesses]) it.set(key, { code, isReadOnly: !isRef })
    return { ...member, value: name }
  }

  private writeHook(hook: string): void {
    const value = this.options.get(hook)
    if (!value) return
    if (!isFunction(value)) refuse(`Its ${hook} hook is written elsewhere. Write it beside the template.`)
    const { writer, scope } = this
    if (!/^(beforeCreate|created)$/.test(hook))
      return writer.add(snippet`${{ vue: `on${capitalize(hook)}` }}(${this.arrow(value)})`)
    const statements = inlinableStatementsOf(value)
    if (statements)
      return void writer.addBlock(
        statements.filter((it) => !this.folded.has(it)),
        scope,
      )
    const variable = writer.addConstant(writer.declare(hook), this.arrow(value))
    writer.add(snippet`${variable}()`)
  }

  /** After `created() { this.text = args.text }`, nothing could see the literal that `data` gives `text`. */
  private valueSetInCreated(key: string, inData: Node): Snippet | undefined {
    const isWatched = this.entriesOfOption('watch').some(
      ([path, it]) => path.split('.')[0] === key || !isFunction(it),
    )
    if (!this.writer.leavesStorybook || isWatched || !/Literal$/.test(inData.type)) return
    for (const statement of inlinableStatementsOf(this.options.get('created')) ?? []) {
      const write = statement.type === 'ExpressionStatement' && statement.expression
      const isPlain =
        write &&
        write.type === 'AssignmentExpression' &&
        write.operator === '=' &&
        outerThisIn(write).length === 1
      if (!isPlain || Object(write.left).object?.type !== 'ThisExpression') return
      if (memberKey(write.left) === key)
        return (this.folded.add(statement), this.writer.copy(write.right, this.scope))
    }
  }

  private writeWatcher(path: string, value: Node): void {
    const members =
      value.type === 'ObjectExpression' ? membersOrRefuse(value, 'watcher') : [{ key: 'handler', value }]
    const handler = members.find(({ key }) => key === 'handler')?.value
    if (!handler || handler.type === 'ArrayExpression' || members.some(({ key }) => !key))
      refuse(`Its watcher of “${path}” is not one function. Write it as one.`)
    const flags = members
      .filter((it) => it.value !== handler)
      .map(({ key, value }) => snippet`${key!}: ${this.arrow(value)}`)
    const source = this.codeAtPath(path)
    const parameters = [
      snippet`() => ${source}`,
      handler.type === 'StringLiteral' ? this.codeAtPath(handler.value) : this.arrow(handler),
      ...(flags[0] ? [snippet`{ ${joined(flags, ', ')} }`] : []),
    ]
    this.writer.add(snippet`${{ vue: 'watch' }}(${joined(parameters, ', ')})`, {
      waitsFor: isFunction(value) || waitsForChange(value) ? source : undefined,
    })
  }

  /** `user.name` gives `user.value?.name`. */
  private codeAtPath(path: string): Snippet {
    const keys = path.split('.')
    const access = this.accessOf(keys[0]!)
    const [code, rest] = access ? [access.code, keys.slice(1)] : [[ALL_ARGS], keys]
    const owner = isArgs(code) && rest[0] ? [{ path: ['args', rest.shift()!] }] : code
    return joined([owner, ...rest.map((key) => [key])], '?.')
  }

  private writeProvided(): void {
    const value = this.options.get('provide')
    if (!value) return
    const parts = isFunction(value) ? partsOfFunction(value, 'provide') : undefined
    const members =
      parts?.members ?? (value.type === 'ObjectExpression' ? membersOrRefuse(value, 'provide') : [{ value }])
    if (parts?.statements[0] || members.some(({ key }) => !key))
      refuse('Its provide option is not a plain list of members. Call provide() in setup().')
    for (const { key, value } of members)
      this.writer.add(snippet`${{ vue: 'provide' }}(${stringCode(key!)}, ${this.arrow(value)})`)
  }

  /** The uses in `data()`, and in the methods that it calls. */
  private usesWhileDataRuns(): Set<ThisUse> {
    const methods = new Map(this.entriesOfOption('methods'))
    const usesIn = (fn?: Node) => this.uses.filter(({ path }) => path[0] === fn && !isDeferred(path.slice(1)))
    const early = new Set(usesIn(this.options.get('data')))
    // The set grows while it is visited.
    for (const { key, path } of early)
      if (callOf({ node: path.at(-2)!, ancestors: path.slice(0, -2) }))
        for (const use of usesIn(methods.get(key))) early.add(use)
    return early
  }

  /** What a `this.key` becomes. */
  private resolve({ key, path }: ThisUse, isEarly: boolean): SetupWriter['thisUses'][number] {
    const { template, writer } = this
    const at = path.findLastIndex((it) => withoutCasts(it).type !== 'ThisExpression')
    const [member, parent] = [path[at]!, path[at - 1]]
    const replace = (node: Node, meaning: Snippet) => ({
      name: `this.${key}`,
      node,
      ancestors: path.slice(0, path.indexOf(node)),
      meaning,
    })
    if (key === '$nextTick') return replace(member, [{ vue: 'nextTick' }])
    const name = key === '$refs' && memberKey(parent)
    const isFree =
      name &&
      (this.made.has(name) || !(this.accesses.has(name) || this.members.some((it) => it.key === name)))
    if (isFree && isIdentifier(name) && template.includes(` ref="${name}"`) && !template.includes('$refs')) {
      const isNew = !this.made.has(name)
      const variable = this.declareOnce(name, snippet`${{ vue: 'ref' }}()`)
      if (isNew) this.members.push({ key: name, value: [variable] })
      return replace(parent!, snippet`${variable}.value`)
    }
    if (/^\$(data|options|props|watch)$/.test(key)) refuse(`It uses this.${key}. Write that part in setup().`)
    if (key.startsWith('$')) {
      const mark = writer.file.scripts.isTyped ? '!' : ''
      const instance = this.declareOnce(
        'instance',
        snippet`${{ vue: 'getCurrentInstance' }}()${mark}.proxy${mark}`,
      )
      return replace(member, snippet`${instance}.${key}`)
    }
    const access = isEarly ? this.earlyAccessOf(key, path[0]!) : this.accessOf(key)
    if (!access) return replace(path.at(-1)!, [ALL_ARGS])
    if (access.isReadOnly && isReplaced({ node: member, ancestors: path.slice(0, at) }))
      refuse(`It assigns to this.${key}, which may be no ref. Assign to it in setup().`)
    return replace(member, access.code)
  }

  private declareOnce(wanted: string, value: Snippet): Variable {
    const { writer, made } = this
    if (!made.has(wanted))
      made.set(wanted, writer.addConstant(writer.declare(wanted, this.hiddenAt('$')), value))
    return made.get(wanted)!
  }

  /** Gives nothing for a key that can only be an arg, since the args are spread into the component. */
  private accessOf(key: string): Access | undefined {
    const spreads = this.members.filter((it) => !it.key)
    if (!this.accesses.has(key) && !(spreads[0] && spreads.every(({ value }) => isArgs(value))))
      refuse(`It uses this.${key}, which its component does not name. Declare that in data().`)
    return this.accesses.get(key)
  }

  /** The same for a read in `fn` while `data()` runs. A method may also run later, so it needs one meaning for both times. */
  private earlyAccessOf(key: string, fn: Node): Access | undefined {
    const [early, later] = [this.earlyAccesses.get(key), this.accessOf(key)]
    const isSet = early ?? this.members.some((it) => !it.key && !it.isOption)
    if (!isSet || (early !== later && fn !== this.options.get('data')))
      refuse(`Its data() reads this.${key}, which Vue sets only after that. Read it in created().`)
    return early
  }

  private functionOrRefuse(node: Node, what: string): FunctionNode {
    if (isFunction(node) && parametersOf(node).length === 0) return node
    refuse(`Its ${what} is not a function without parameters. Write it as one, beside the template.`)
  }

  private entriesOfOption(name: string): [string, Node][] {
    const option = this.options.get(name)
    const object = option && constantBehind(this.writer.file.scripts, option)
    const members =
      object?.type === 'ObjectExpression' ? membersOrRefuse(object, name) : object ? [{ value: object }] : []
    return members.map(({ key, value }) =>
      key
        ? [key, withoutCasts(value)]
        : refuse(`Its ${name} option has members that it does not name. List them.`),
    )
  }
}

const isDeclarable = (node: Node): node is FunctionNode =>
  isFunction(node) && node.type !== 'ArrowFunctionExpression'

/** The statements of a hook, if they mean the same without the function around them. */
function inlinableStatementsOf(hook: Node | undefined): Node[] | undefined {
  const body = hook && isFunction(hook) && !hook.async ? hook.body : undefined
  return body?.type === 'BlockStatement' && !hasReturn(body) ? body.body : undefined
}
