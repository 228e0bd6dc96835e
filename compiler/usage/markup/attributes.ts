import type { AttributeNode, DirectiveNode, ElementNode } from '@vue/compiler-core'
import { camelize, toHandlerKey } from '@vue/shared'
import type { AttributePlan, Term, ValueRead } from '../../../contract/usage-plan'
import { rangeOf } from '../../sfc/parse-sfc'
import type { SourceText } from '../../text/source-text'
import type { Planner } from '../planner'
import { isForeign } from '../styles/selector-parts'
import { planTerm } from './terms'
import {
  aliasesOf,
  ATTRIBUTE,
  boundExpression,
  elementsIn,
  staticArgument,
  templateExpression,
} from '../../sfc/template'
import type { Site } from './expression-text'
import type { ExpressionReader } from './expressions'
import { refuse } from '../../../contract/refusal'
import type { CodeEdit } from '../spans'

/** The template's local names: outside an element, inside its `v-for`, and inside its `v-slot`. */
export type ElementLocals = Record<'outer' | 'inLoop' | 'inSlot', string[]>

export interface AttributeEdits extends Omit<AttributePlan, 'gap' | 'code'> {
  edits: CodeEdit[]
  /** The source of a `v-for`. */
  list?: Term
}

/** Bindings that mean something else as a static attribute, or when they are missing. */
const ALWAYS_BOUND = ['is', 'key', 'ref']
/** Directives that the runtime leaves out for some values. */
const DECIDED_DIRECTIVES = /^v-(if|else-if|show|bind|on)$/
const SITES = new Map<string, Site>().set('on', 'handler').set('model', 'model')

/** The prop that an attribute sets: `:max-size` gives `maxSize`, `@close` gives `onClose`, `v-bind` gives `''`. */
export function keyOfProp(prop: AttributeNode | DirectiveNode): string | undefined {
  if (prop.type === ATTRIBUTE) return camelize(prop.name)
  if (!prop.arg) return { bind: '', model: 'modelValue' }[prop.name]
  const argument = staticArgument(prop)
  if (argument === undefined) return
  if (prop.name === 'on') return toHandlerKey(camelize(argument))
  return prop.name === 'bind' || prop.name === 'model' ? camelize(argument) : undefined
}

/**
 * Plans one attribute. `:size="args.size"` gives a `read`, so that the runtime can print `size="big"`.
 * `:size="args.size + 1"` gives a `term`. `v-model="args.size"` gives `edits`, which put a hole in place of the arg.
 */
export function planAttribute(
  { source }: Planner,
  reader: ExpressionReader,
  element: ElementNode,
  prop: AttributeNode | DirectiveNode,
  locals: ElementLocals,
): AttributeEdits {
  const key = keyOfProp(prop)
  if (prop.type === ATTRIBUTE) return { key, edits: [] }

  const edits: CodeEdit[] = []
  if (prop.arg && staticArgument(prop) === undefined) {
    const { range, ...argument } = templateExpression(source, prop.arg)
    // The range of `:[name]` includes the brackets, but its parsed content does not.
    const inside = { ...argument, range: { start: range.start + 1, end: range.end - 1 }, decoded: undefined }
    edits.push(...reader.noteNames(reader.read(inside, 'argument', locals.inLoop)).text.edits())
  }
  for (const alias of aliasesOf(prop)) {
    if (
      reader.noteNames(reader.read(templateExpression(source, alias), 'attribute', locals.inLoop)).uses
        .length > 0
    )
      refuse('A default in one of its v-for patterns reads an arg. Read that arg where the name is used.')
  }
  const value = prop.forParseResult?.source ?? prop.exp
  const expression =
    prop.name === 'bind' ? boundExpression(source, prop) : value && templateExpression(source, value)
  const plain = { key, isModel: prop.name === 'model' || undefined, edits }
  if (!expression) return plain

  const isSpread = key === '' && prop.modifiers.length === 0
  // `v-on="listeners"` holds an object, not a handler.
  const site: Site = isSpread ? 'spread' : (prop.rawName !== 'v-on' && SITES.get(prop.name)) || 'attribute'
  const isOutside = prop.name === 'for' || prop.name.endsWith('if')
  const visible = isOutside ? locals.outer : prop.name === 'slot' ? locals.inSlot : locals.inLoop
  const found = reader.read(expression, site, visible, handsOnOf(element, prop, key))
  const [use] = found.uses
  if (!use) return (reader.noteNames(found), plain)

  const name = staticArgument(prop)
  const isOwnTag = element.tag !== 'slot' && element.tag !== 'template'
  const isBinding = isOwnTag && name && prop.name === 'bind' && prop.modifiers.length === 0
  const staticName = isBinding && mayBeStatic(element, prop, name) ? name : undefined
  if (use.isWhole && isOwnTag) {
    const { read, without } = use
    const isEveryArg = read.path.length === 1 && !read.keys && /^(args|attrs)$/.test(read.path[0]!)
    if (isSpread && isEveryArg && !reader.keepsArgsWhole) return { spread: read, without, edits }
    if (name && prop.name === 'on') return { key, name: prop.rawName!.replace(/^v-on:/, '@'), read, edits }
    if (staticName) return { key, name, read, edits }
  }
  if (use.without && use.isWhole && isSpread)
    refuse('It binds the rest of an object where that cannot be spelled out. Bind the members one by one.')

  const term = planTerm(reader, found, staticName)
  if (!term) reader.noteNames(found)
  else if (staticName) return { key, name, term, edits }
  else if (DECIDED_DIRECTIVES.test(prop.rawName!)) return { key, name: prop.rawName, term, edits }
  const { end } = rangeOf(prop)
  const valueEdits = term ? [{ ...expression.range, code: [term] }] : found.text.edits()
  if (!prop.exp) return { ...plain, edits: [{ start: end, end, code: ['="', ...valueEdits[0]!.code, '"'] }] }
  if (prop.forParseResult && templateExpression(source, prop.exp).decoded !== undefined)
    refuse('One of its v-for lists has both an entity and an arg. Write the character itself.')
  const list = prop.name === 'for' ? term : undefined
  return { ...plain, list, edits: [...edits, ...inDoubleQuotes(source, prop, valueEdits)] }
}

/** What code outside the markup gets of a directive's value. */
function handsOnOf(element: ElementNode, { name }: DirectiveNode, key?: string): ValueRead['handsOn'] {
  if (name === 'for') return elementsIn([element]).some(isForeign) ? 'members' : undefined
  if (!isForeign(element) || /^(on|if|else-if|show|text|html)$/.test(name)) return
  return key === '' ? 'members' : key === 'class' || key === 'style' ? undefined : 'value'
}

/** Whether the runtime may print a binding as a static attribute, or leave it out for `undefined`. */
function mayBeStatic({ props }: ElementNode, own: DirectiveNode, name: string): boolean {
  // The runtime joins a class to the element's static one.
  const mayJoin = (it: AttributeNode | DirectiveNode) => name === 'class' && it.type === ATTRIBUTE
  const hasTwin = props.some((it) => it !== own && keyOfProp(it) === camelize(name) && !mayJoin(it))
  // After `v-bind="object"`, a binding to `undefined` overrides the object's value, so it must stay.
  const followsObject = props
    .slice(0, props.indexOf(own))
    .some((it) => keyOfProp(it) === '' && !spreadsArgsOrAttrs(it))
  return !hasTwin && !followsObject && !ALWAYS_BOUND.includes(name)
}

const spreadsArgsOrAttrs = (prop: AttributeNode | DirectiveNode) =>
  prop.type !== ATTRIBUTE && /^(args|\$attrs|\$?props)$/.test(prop.exp?.loc.source.trim() ?? '')

/** Printed strings have single quotes, so `:a='b + "c"'` becomes `:a="b + &quot;c&quot;"`. */
function inDoubleQuotes(source: SourceText, prop: DirectiveNode, edits: CodeEdit[]): CodeEdit[] {
  const value = rangeOf(prop.exp!)
  const width = rangeOf(prop).end - value.end
  if (width === 1 && source.text[value.end] === '"') return edits
  const inner = Array.from(source.slice(value).matchAll(/"/g), ({ index }) => value.start + index)
  return [
    { start: value.start - width, end: value.start, code: ['"'] },
    ...edits,
    ...inner.map((start) => ({ start, end: start + 1, code: ['&quot;'] })),
    { start: value.end, end: value.end + width, code: ['"'] },
  ]
}
