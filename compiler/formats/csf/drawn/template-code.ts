import type { Node } from '@babel/types'
import { isGloballyAllowed } from '@vue/shared'
import { refuse } from '../../../../contract/refusal'
import { builtInMethod } from '../../../js/built-ins'
import { memberNamed, propertyValue } from '../../../js/object-literals'
import {
  isCallOfName,
  isFunction,
  isMember,
  memberKey,
  rangeOfNode,
  withoutCasts,
} from '../../../js/parse-script'
import { referencesIn } from '../../../js/references'
import { freeName } from '../../../js/renaming'
import { returnedExpression } from '../../../js/returned-expression'
import { someNode } from '../../../js/search'
import { singleQuotes } from '../../../js/statement-text'
import { draws, makesVnode } from '../../../js/vnodes'
import type { Member } from '../../../model/example'
import { dottedName } from '../../../model/facts'
import { firstValueOf, reactivityOf } from '../../../model/first-values'
import { functionCode } from '../../../model/function-code'
import type { SetupWriter } from '../../../model/setup-writer'
import {
  isAlias,
  nameAt,
  snippet,
  Variable,
  type Excerpt,
  type Name,
  type Scope,
  type Use,
} from '../../../model/snippet'
import { edited, type Edit } from '../../../text/edits'
import { methodCall } from '../story-fields'

/** Refuses one reading of a drawing. Its next reading keeps the render function. */
export const noTemplate = (): never => refuse('A template cannot say what its render function does.')

/** A longer expression reads better in the script. */
const MAX_INLINE_LENGTH = 80

/** The value of a bare attribute of JSX. The printer decides between `wide` and `:wide="true"`, as it does for an arg. */
const TRUE = 'vueSfcTrue'

/**
 * Writes the expressions of a render function for a template, and collects the members that those read.
 * `count.value + 1` becomes `count + 1`. Code that a template cannot hold, or not well, becomes a member of its own.
 */
export class TemplateCode {
  readonly members: Member[]
  readonly assets = new Map<string, Variable | undefined>()
  private readonly meanings: Map<string | undefined, Name | Member>

  /** `members` are those that `this` has. Without `mayDeclare`, the script gains nothing. */
  constructor(
    readonly writer: SetupWriter,
    private readonly scope: Scope,
    members: Member[],
    private readonly mayDeclare: boolean,
  ) {
    this.members = [...members]
    this.meanings = new Map(members.map((it) => [it.key, it]))
  }

  get bareAttribute(): string {
    this.claim(TRUE, TRUE, { value: [{ path: ['value', 'true'], or: true }] })
    return TRUE
  }

  /**
   * `locals` are the names that a `v-for` or a `v-slot` binds here. `hint` names a member that it may need.
   * A listener and a component must be `isMadeOnce`: a template would run their code at each event, or at each render.
   */
  expression(given: Node, locals: string[], hint: string, isMadeOnce = false): string {
    const node = withoutCasts(given)
    const mayMove = this.mayDeclare && !referencesIn(node, true).some(({ name }) => locals.includes(name))
    const isCall =
      isMadeOnce &&
      !isFunction(node) &&
      !/^(Identifier|MemberExpression)$/.test(node.type) &&
      !this.isSpy(node)
    const code = isCall ? undefined : this.inPlace(node, locals, !mayMove)
    return code ?? (mayMove ? this.declare(node, hint, isCall) : noTemplate())
  }

  /** The code as a template has it, if it needs no member of its own. */
  inPlace(node: Node, locals: string[], mayBeLong = false): string | undefined {
    const { source, scripts } = this.writer.file
    const text = source.slice(rangeOfNode(node))
    const isLong = text.includes('\n') || text.length > MAX_INLINE_LENGTH || someNode(node, isBlock)
    const isForeign = (it: Node) =>
      /^(TS|MetaProperty|Import|Await|ObjectMethod)/.test(it.type) || makesVnode(scripts, it)
    if ((isLong && !mayBeLong) || someNode(node, isForeign)) return

    const { uses, edits: spies } = this.excerptOf(node, locals)
    const renames = uses.map((use) => this.editAt(use))
    if (!renames.every((it) => !!it)) return
    return edited(
      source.text,
      [...spies, ...renames.flat(), ...singleQuotes(source.text, node)],
      rangeOfNode(node),
    )
  }

  /** The tag for a component, if a template finds it by its name. */
  tag(type: Node, locals: string[]): string | undefined {
    const tag = dottedName(type)
    const [root = ''] = tag?.split('.') ?? []
    if (!/^[A-Z]/.test(root) || locals.includes(root)) return
    const [meaning] = this.scope.get(root) ?? []
    const { scripts } = this.writer.file
    if (meaning instanceof Variable && meaning.value) this.assets.set(root, meaning)
    else if (isAlias(meaning) && !this.assets.has(root))
      this.assets.set(root, this.writer.addConstant(this.writer.declare(root), [meaning]))
    else if (meaning) return this.assets.has(root) ? tag : undefined
    else if (scripts.binds(root) && !scripts.exportOf(root, 'vue')) this.assets.set(root, undefined)
    return tag
  }

  /** The name for `ref="…"`, if some code is a ref. Inside a `v-for`, Vue would put a list into that. */
  refName(node: Node, locals: string[]): string | undefined {
    const [use] = node.type === 'Identifier' && locals.length === 0 ? this.excerptOf(node, locals).uses : []
    return use && this.reactivityAt(use) === 'ref' && this.expose(use) ? use.name : undefined
  }

  /** Whether a child gives text. A call may give vnodes, and so may a name whose declaration draws. A list or a boolean is none. */
  isText(node: Node, locals: string[]): boolean {
    const { scripts } = this.writer.file
    const isCall = (it: Node) =>
      isCallOfName(it)
        ? !isGloballyAllowed(it.callee.name)
        : scripts.isWholeFile(Object(methodCall(it).object).name)
    const mayDraw = (code: Node, seen: Node[]): boolean =>
      !seen.includes(code) &&
      (draws(scripts, code) ||
        this.excerptOf(code, locals).uses.some((use) => {
          const value = this.valueBehind(use)
          return /slots$/i.test(use.name) || (!!value && mayDraw(value, [...seen, code]))
        }))
    const first = this.firstValueAt(node, locals)
    return !isFunction(node) && ![node, first].some(isNoText) && !someNode(node, isCall) && !mayDraw(node, [])
  }

  /** Whether a test may be `0`, which `&&` would draw. The printer tells that of an arg. */
  mayBeZero(test: Node, locals: string[]): boolean {
    if (this.excerptOf(test, locals).uses.some((it) => isAlias(nameAt(it)))) return false
    return (
      /^(length|size)$/.test(memberKey(test) ?? '') ||
      this.firstValueAt(test, locals)?.type === 'NumericLiteral'
    )
  }

  /** The code that a name or a member starts with: `false` for `form.isOpen`, after `const form = reactive({ isOpen: false })`. */
  private firstValueAt(node: Node, locals: string[]): Node | undefined {
    const [use] = node.type === 'Identifier' ? this.excerptOf(node, locals).uses : []
    const value = use && this.valueBehind(use)
    if (!isMember(node))
      return value && isCallOfName(value) && this.reactivityAt(use) ? value.arguments[0] : value
    const [owner, key] = [this.firstValueAt(node.object, locals), memberKey(node)]
    const member =
      owner?.type === 'ObjectExpression' && key ? propertyValue(memberNamed(owner, key)) : undefined
    return member ?? (key === 'value' ? owner : undefined)
  }

  private isSpy(node: Node): boolean {
    return this.excerptOf(node, []).edits.some(({ start, end }) => start === node.start && end === node.end)
  }

  private excerptOf(node: Node, locals: string[]): Excerpt {
    const scope = new Map([...this.scope].filter(([name]) => !locals.includes(name)))
    const [excerpt] = this.writer.copy(node, scope) as [Excerpt]
    return { ...excerpt, uses: excerpt.uses.filter(({ name }) => !locals.includes(name)) }
  }

  /** A template reads `this.n` as `n`, and a ref without its `.value`. */
  private editAt(use: Use): Edit[] | undefined {
    const { name, node, ancestors, meaning } = use
    if (name.startsWith('this.')) {
      const key = name.slice('this.'.length)
      return this.members.includes(this.meanings.get(key) as Member)
        ? [{ ...use.range, text: key }]
        : undefined
    }
    if (!meaning && !this.writer.file.scripts.binds(name)) return isGloballyAllowed(name) ? [] : undefined
    const parent = ancestors.at(-1)
    const readsValue = memberKey(parent) === 'value' && Object(parent).object === node
    const kind = this.reactivityAt(use)
    if ((readsValue ? !kind : kind === 'ref') || !this.expose(use)) return
    return readsValue && kind === 'ref' ? [{ ...rangeOfNode(parent!), text: name }] : []
  }

  private valueBehind(use: Use): Node | undefined {
    return firstValueOf(this.writer.file.scripts, nameAt(use))
  }

  private reactivityAt(use: Use) {
    return isAlias(nameAt(use)) ? 'plain' : reactivityOf(this.writer.file.scripts, this.valueBehind(use))
  }

  private expose(use: Use): boolean {
    const name = nameAt(use)
    const value = use.meaning ?? this.writer.copy(use.node, this.scope)
    return !!name && !use.name.startsWith('$') && this.claim(use.name, name, { value })
  }

  /** Adds a member, unless its key stands for something else. */
  private claim(key: string, meaning: Name, member: Member): boolean {
    if (!this.meanings.has(key)) this.members.push({ key, ...member })
    if (!this.meanings.has(key)) this.meanings.set(key, meaning)
    return this.meanings.get(key) === meaning
  }

  private declare(node: Node, hint: string, isMadeOnce: boolean): string {
    const { writer, scope } = this
    const key = freeName(
      hint,
      (it) => this.meanings.has(it) || scope.has(it) || writer.file.scripts.binds(it),
    )
    const code = isFunction(node) ? functionCode(writer, node, scope) : writer.copy(node, scope)
    // An arg is a value in Usage, and a component or one of Vue's functions does not change.
    const isFixed = (name?: Name) =>
      isAlias(name) ||
      (typeof name === 'string' &&
        (isGloballyAllowed(name) || /^vue$|\.vue$/.test(writer.file.scripts.imports.get(name)?.from ?? '')))
    const mayChange =
      !isMadeOnce && this.excerptOf(node, []).uses.some((it) => !it.isDeferred && !isFixed(nameAt(it)))
    const body = node.type === 'ObjectExpression' ? snippet`(${code})` : code
    this.claim(key, new Variable(key), {
      value: mayChange ? snippet`${{ vue: 'computed' }}(() => ${body})` : code,
    })
    return key
  }
}

const isBlock = (node: Node) => node.type === 'BlockStatement' && node.body.length > 0

function isNoText(given: Node | undefined): boolean {
  const node = given && (isFunction(given) ? returnedExpression(given) : given)
  if (node?.type === 'CallExpression')
    return !!builtInMethod(memberKey(node.callee) ?? '')?.givesList && memberKey(node.callee) !== 'slice'
  return (
    /^(Boolean|Object|Array)(Literal|Expression)$/.test(node?.type ?? '') ||
    /^([!=]==?|[<>]=?|!)$/.test(Object(node).operator)
  )
}
