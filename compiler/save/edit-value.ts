import type { ArrayExpression, Node, ObjectExpression, ObjectMethod, ObjectProperty } from '@babel/types'
import isEqual from 'lodash/isEqual'
import { holdsCode, isRecord, memberOf } from '../../contract/arg-values'
import { isName, keyCode, listCode, type LiteralStyle } from '../../contract/literal-code'
import { matchItems } from '../../contract/match-items'
import type { Property } from '../js/object-literals'
import { keyOf, rangeOfNode, withoutCasts } from '../js/parse-script'
import { StaticObject, type StaticEvaluator } from '../js/static-value'
import { indentAt } from '../text/indentation'
import { copyWith, type CodeText } from './code-text'
import { editList, marginAt, type NewRow } from './edit-list'
import { itemSources, spreadParts, type ItemSource } from './list-items'
import { isNamed, isPath, memberCode, parseCode, settersOf } from './member-code'
import { cannotSave, valueCode } from './print-value'

/** An arg, or a member of one, that Controls changed. A value is JSON, a `Date`, a `CodeOnly` or `undefined`. */
export interface Change {
  name: string
  before: unknown
  after: unknown
  /** Whether `undefined` is written out, as where a value from elsewhere would show if the member were only removed. */
  writesUndefined?: boolean
  /** Code that gives `before`. A member that has to be added builds on it. */
  beforeCode?: string
}

type Values = Pick<Change, 'before' | 'after'>

/** Whether the new value has parts of the old one: both are lists or both are objects, and something is left. */
export function canKeepParts({ before, after }: Values): boolean {
  const isKept = (before: unknown, after: unknown) =>
    isEqual(before, after) || canKeepParts({ before, after })
  if (Array.isArray(before) && Array.isArray(after))
    return matchItems(before, after).some((from, to) => from !== undefined && isKept(before[from], after[to]))
  if (!isRecord(before) || !isRecord(after)) return false
  return Object.keys(after).some((name) => Object.hasOwn(before, name) && isKept(before[name], after[name]))
}

/**
 * Gives an expression a new value, and keeps the code of each part that stays. Every method returns the text that
 * takes the place of the node that it is given.
 */
export class ValueEditor {
  constructor(
    private readonly text: CodeText,
    private readonly style: LiteralStyle,
    private readonly evaluator: StaticEvaluator,
  ) {}

  /** `{ a: 1 }` gives `{ a: 2, b: 3 }`. Any other expression is kept as a spread: `base` gives `{ ...base, a: 2 }`. */
  setMembers(expression: Node, changes: Change[]): string {
    const node = withoutCasts(expression)
    if (node.type === 'ObjectExpression') return this.within(expression, node, this.editObject(node, changes))
    const [editor, literal] = this.editorOf(
      this.evaluator.evaluate(node) ? this.spreadOf(node) : '{}',
      this.marginOf(node),
    )
    return this.within(expression, node, editor.setMembers(literal, changes))
  }

  /** The same for the value of one member of an object. */
  setMembersOf(object: Node, member: ObjectProperty, changes: Change[]): string {
    return this.within(object, member, this.withValue(member, this.setMembers(member.value, changes)))
  }

  /** Goes into a list or an object as far as the change does. */
  setValue(expression: Node, before: unknown, after: unknown): string {
    if (isEqual(before, after)) return this.copy(expression)
    const node = withoutCasts(expression)
    return this.within(expression, node, this.changedValue(node, before, after))
  }

  private changedValue(node: Node, before: unknown, after: unknown): string {
    if (isRecord(before) && isRecord(after)) {
      if (node.type === 'ObjectExpression') return this.editRecord(node, before, after)
      if (canKeepParts({ before, after }))
        return this.buildOn(this.spreadOf(node), { before, after }, this.marginOf(node))
    }
    if (Array.isArray(before) && Array.isArray(after)) {
      const sources = itemSources(this.evaluator, this.text.code, node, before.length)
      if (sources && node.type === 'ArrayExpression') return this.editArray(node, sources, before, after)
      if (canKeepParts({ before, after })) {
        if (!sources) throw cannotSave('Save cannot tell which part of this list gives which row.')
        const margin = this.marginOf(node)
        const rows = this.rowsOf(sources, before, after, margin + this.style.indent)
        return this.newList('[]', rows, margin)
      }
    }
    return this.otherEnumMember(node, after) ?? this.print(after, this.marginOf(node))
  }

  private editRecord(
    node: ObjectExpression,
    before: Record<string, unknown>,
    after: Record<string, unknown>,
  ): string {
    const settersFor = (name: string) => settersOf(this.evaluator, node, name)
    // No later member can take away what a spread has set. So that spread goes, and its other members are written out.
    const dropped = Object.keys(before).filter((name) => !Object.hasOwn(after, name))
    const spreads = new Set<Property>(
      dropped.flatMap((name) => settersFor(name).filter((it) => !isNamed(it, name))),
    )
    if ([...spreads].some((it) => it.type !== 'SpreadElement' || !isPath(it.argument)))
      throw cannotSave(`${dropped[0]} comes from code that gives other members too.`, NAME_IT)

    const stays = (name: string) =>
      Object.hasOwn(before, name) && Object.hasOwn(after, name) && isEqual(before[name], after[name])
    const changes = Object.keys({ ...after, ...before })
      .filter((name) => !stays(name) || spreads.has(settersFor(name).at(-1)!))
      .map((name) => ({
        name,
        before: memberOf(before, name),
        after: memberOf(after, name),
        writesUndefined: Object.hasOwn(after, name),
        beforeCode: memberCode(this.evaluator, [this.codeOf(node)], name),
      }))
    return this.editObject(node, changes, spreads, Object.keys(after))
  }

  /** `order` has the names as the new value has them, which `v-for` shows. */
  private editObject(
    node: ObjectExpression,
    changes: Change[],
    gone = new Set<Node>(),
    order?: string[],
  ): string {
    const { properties } = node
    const margin = this.rowMargin(node, properties)
    const keys = properties.flatMap((member) => ('key' in member ? [member.key] : []))
    const isQuoted = keys.length > 0 && keys.every(isNeedlesslyQuoted)
    const edited = new Map<Node, string>()
    const added: (NewRow & { name?: string })[] = []

    for (const change of changes) {
      const { name } = change
      const allSetters = settersOf(this.evaluator, node, name)
      const setters = allSetters.filter((member) => !gone.has(member))
      const written = setters.filter((member) => isNamed(member, name))
      const winner = written.find((member) => member === allSetters.at(-1))
      const isRemoval =
        change.after === undefined && !change.writesUndefined && written.length === setters.length
      if (winner && !isRemoval) {
        edited.set(winner, this.editMember(winner, change))
        continue
      }
      // A later spread would override a member that stayed in its place, so the member moves to the end.
      for (const member of written) gone.add(member)
      if (!isRemoval) added.push({ name, text: this.newMember(change, margin, isQuoted) })
    }

    const rows = [
      ...properties.flatMap((member, from) => {
        const name = member.type === 'SpreadElement' ? undefined : keyOf(member)
        return gone.has(member) ? [] : [{ from, name, text: edited.get(member) ?? this.copy(member) }]
      }),
      ...added,
    ]
    // JavaScript puts whole numbers first, however they are written.
    if (order && rows.every(({ name }) => name !== undefined && !/^\d+$/.test(name) && order.includes(name)))
      rows.sort((a, b) => order.indexOf(a.name!) - order.indexOf(b.name!))
    return this.withRows(node, properties, rows)
  }

  private editMember(member: ObjectProperty | ObjectMethod, change: Change): string {
    if (member.type === 'ObjectMethod') return this.newMember(change, this.marginOf(member))
    return this.withValue(member, this.setValue(member.value, change.before, change.after))
  }

  /** The value of `{ rows }` is also its key, so the key is written out. */
  private withValue(member: ObjectProperty, value: string): string {
    return member.shorthand ? `${keyOf(member)}: ${value}` : this.within(member, member.value, value)
  }

  private newMember(change: Change, margin: string, isQuoted = false): string {
    const { name, before, after, beforeCode } = change
    const canBuild = beforeCode !== undefined && (isEqual(before, after) || canKeepParts(change))
    // The code of a call stays where it is. A second call may give something else, so data is written out.
    const isRepeatable = canBuild && (holdsCode(after) || isPathOrLiteral(parseCode(beforeCode)))
    const value = isRepeatable ? this.buildOn(beforeCode, change, margin) : this.print(after, margin)
    return `${this.text.escape(keyCode(name, this.style.quote, isQuoted))}: ${value}`
  }

  private editArray(
    node: ArrayExpression,
    sources: ItemSource[],
    before: unknown[],
    after: unknown[],
  ): string {
    const elements = node.elements as Node[]
    const rows = this.rowsOf(sources, before, after, this.rowMargin(node, elements))
    // A spread that has no items now may have some tomorrow.
    const used = new Set(sources.map(({ from }) => from))
    for (const [from, element] of elements.entries())
      if (!used.has(from))
        rows.splice(rows.findLastIndex((it) => it.from! < from) + 1, 0, { from, text: this.copy(element) })
    return this.withRows(node, elements, rows)
  }

  /** The rows for `after`, given where the code has each item of `before`. */
  private rowsOf(sources: ItemSource[], before: unknown[], after: unknown[], margin: string): NewRow[] {
    const origins = matchItems(before, after)
    const uses = new Set<number>()
    return spreadParts(sources, origins, before, after).map(({ to, source, code, isSpread }) => {
      if (!source) return { text: this.print(after[to], margin) }
      const { from, node, list } = source
      const values = { before: before[origins[to]!], after: after[to] }
      if (!list) return { from, text: this.setValue(node, values.before, values.after) }

      const isFirstUse = !uses.has(from)
      uses.add(from)
      if (!isFirstUse && !list.isPath)
        throw cannotSave(
          `This change needs ${list.code} more than once, and each time may give other rows.`,
          NAME_IT,
        )
      const text = isSpread ? this.text.escape(`...${code}`) : this.buildOn(code!, values, margin)
      return { from: isFirstUse ? from : undefined, text }
    })
  }

  private withRows(node: Node, items: Node[], rows: NewRow[]): string {
    const ranges = items.map(rangeOfNode)
    const hasComment = [...ranges, { start: node.end! }].some((it, at) =>
      this.text.code.slice(ranges[at - 1]?.end ?? node.start!, it.start).includes('/'),
    )
    const isObject = node.type === 'ObjectExpression'
    if (hasComment || rows.some(({ from }) => from !== undefined))
      return editList(this.text, rangeOfNode(node), ranges, rows, isObject)
    return this.newList(isObject ? '{}' : '[]', rows, this.marginOf(node))
  }

  /** `Tone.Calm` gives `Tone.Loud`, if the file's own `Tone` has the new value. A bare string would fail a type check. */
  private otherEnumMember(node: Node, value: unknown): string | undefined {
    if (node.type !== 'MemberExpression' || node.computed) return
    const owner = this.evaluator.evaluate(node.object)
    const members = owner instanceof StaticObject && value !== undefined ? [...owner.members] : []
    const [name] = members.find(([, member]) => this.evaluator.of(member) === value) ?? []
    if (name !== undefined && isName(name)) return this.within(node, node.property, name)
  }

  /** Edits code that is not in the attribute yet: `ann` gives `{ ...ann, age: 2 }`. */
  private buildOn(code: string, { before, after }: Values, margin: string): string {
    const [editor, node] = this.editorOf(code, margin)
    return editor.setValue(node, before, after)
  }

  private editorOf(given: string, margin: string): [ValueEditor, Node] {
    // The last line of a list has the indentation that its first line had. A template literal must keep its lines.
    const oldMargin = indentAt(given, given.length)
    const code = given.includes('`') ? given : given.replaceAll(`\n${oldMargin}`, `\n${margin}`)
    const { escape } = this.text
    const text: CodeText = { code, margin, escape, copy: (start, end) => escape(code.slice(start, end)) }
    return [new ValueEditor(text, this.style, this.evaluator), parseCode(code)]
  }

  private spreadOf(node: Node): string {
    const { bracePadding } = this.style
    const code = node.type === 'SequenceExpression' ? `(${this.codeOf(node)})` : this.codeOf(node)
    return `{${bracePadding}...${code}${bracePadding}}`
  }

  private newList(brackets: '[]' | '{}', rows: NewRow[], margin: string): string {
    const texts = rows.map(({ text }) => text)
    return listCode(brackets, texts, this.style, this.text.escape('\n') + margin)
  }

  /** The indentation for the inner lines of a new row. */
  private rowMargin(list: Node, items: Node[]): string {
    const last = items.at(-1)
    return last ? this.marginOf(last) : this.marginOf(list) + this.style.indent
  }

  private print = (value: unknown, margin: string) => this.text.escape(valueCode(value, this.style, margin))
  private marginOf = (node: Node) => marginAt(this.text, node.start!)
  private codeOf = (node: Node) => this.text.code.slice(node.start!, node.end!)
  private copy = (node: Node) => this.text.copy(node.start!, node.end!)
  private within = (whole: Node, part: Node, text: string) =>
    copyWith(this.text, rangeOfNode(whole), rangeOfNode(part), text)
}

const NAME_IT = 'Give that value a name in the script, or make this change in the story file.'

const isNeedlesslyQuoted = (key: Node) => key.type === 'StringLiteral' && /^\w+$/.test(key.value)

const isPathOrLiteral = (node: Node) =>
  isPath(node) || /^(Array|Object)Expression$/.test(withoutCasts(node).type)
