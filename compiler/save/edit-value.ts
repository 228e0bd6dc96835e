import type { ArrayExpression, Node, ObjectExpression, ObjectMethod, ObjectProperty } from '@babel/types'
import isEqual from 'lodash/isEqual'
import { keyOf, rangeOfNode, withoutCasts } from '../sfc/parse-script'
import { StaticObject, type StaticEvaluator, type StaticValue } from '../sfc/static-value'
import { editList } from './edit-list'
import { indentAt, insertion, replacement, type Edit } from './edits'
import { isRecord, keyCode, memberOf, valueCode, type CodeStyle } from './print-value'

/** An arg, or a member of one, that Controls changed. A value is JSON, a `Date`, a function or `undefined`. */
export interface Change {
  name: string
  before: unknown
  after: unknown
  /** Whether a value from elsewhere would show if the member were only removed. */
  isInherited?: boolean
}

/** Whether an object that has this static value can have the member at run time. */
export const mayHold = (object: StaticValue, name: string) =>
  object instanceof StaticObject ? object.members.has(name) || !!object.opening : !!object

type Member = ObjectExpression['properties'][number]

const isNamed = (member: Member, name: string): member is ObjectProperty | ObjectMethod =>
  member.type !== 'SpreadElement' && keyOf(member) === name

/** Plans the smallest edits that give an expression a new value. The offsets of nodes and edits are those of `code`. */
export class ValueEditor {
  constructor(
    private readonly code: string,
    private readonly style: CodeStyle,
    private readonly evaluator: StaticEvaluator,
    /** The indentation of the line that the code starts on. */
    private readonly firstMargin: string,
  ) {}

  /** The members of an object literal that may set `name`: spreads and computed keys too. The last one wins. */
  private settersOf({ properties }: ObjectExpression, name: string): Member[] {
    return properties.filter((member) =>
      member.type === 'SpreadElement'
        ? mayHold(this.evaluator.evaluate(member.argument), name)
        : (keyOf(member) ?? name) === name,
    )
  }

  /** `{ a: 1 }` gives `{ a: 2, b: 3 }`. Any other expression is kept as a spread: `base` gives `{ ...base, a: 2 }`. */
  setMembers(expression: Node, changes: Change[]): Edit[] {
    const node = withoutCasts(expression)
    if (node.type === 'ObjectExpression') return this.editObject(node, changes)
    if (!this.evaluator.evaluate(node)) return this.replace(node, recordOf(changes))
    const { start, end } = rangeOfNode(node)
    const { bracePadding } = this.style
    const members = this.memberCodes(changes, this.marginAt(start))
    const [open, close] = node.type === 'SequenceExpression' ? '()' : ['', '']
    return [
      insertion(start, `{${bracePadding}...${open}`),
      insertion(end, `${close}, ${members.join(', ')}${bracePadding}}`),
    ]
  }

  /** The same for the value of an object's member. */
  setMembersOf(member: ObjectProperty, changes: Change[]): Edit[] {
    return spelledOut(member, this.setMembers(member.value, changes))
  }

  /** Goes into a list or an object as far as the change does, so that the code of all other parts stays. */
  setValue(expression: Node, before: unknown, after: unknown): Edit[] {
    if (isEqual(before, after)) return []
    const node = withoutCasts(expression)
    if (isRecord(before) && isRecord(after)) {
      const names = Object.keys({ ...before, ...after })
      const changes = names
        .map((name) => ({ name, before: memberOf(before, name), after: memberOf(after, name) }))
        .filter((change) => !isEqual(change.before, change.after))
      const dropped = changes.filter((change) => change.after === undefined)
      const canEdit =
        node.type === 'ObjectExpression'
          ? dropped.every(({ name }) => this.settersOf(node, name).every((it) => isNamed(it, name)))
          : dropped.length === 0 && changes.length < names.length
      if (canEdit) return this.setMembers(node, changes)
    }
    if (Array.isArray(before) && Array.isArray(after) && listsItsItems(node, before.length))
      return this.editArray(node, before, after)
    return this.otherEnumMember(node, after) ?? this.replace(node, after)
  }

  private editObject(node: ObjectExpression, changes: Change[]): Edit[] {
    const edits: Edit[] = []
    const removed: Member[] = []
    const added: Change[] = []
    for (const change of changes) {
      const setters = this.settersOf(node, change.name)
      const written = setters.filter((member) => isNamed(member, change.name))
      const winner = written.find((member) => member === setters.at(-1))
      if (change.after === undefined && !change.isInherited && written.length === setters.length) {
        removed.push(...written)
      } else if (winner) {
        edits.push(...this.editMember(winner, change))
      } else {
        // A later spread would override the member, so the member moves to the end.
        removed.push(...written)
        added.push(change)
      }
    }
    const keys = node.properties.flatMap((member) => ('key' in member ? [member.key] : []))
    const isQuoted = keys.length > 0 && keys.every((key) => isNeedlesslyQuoted(key))
    const additions = (margin: string) => this.memberCodes(added, margin, isQuoted)
    return [...edits, ...this.resize(node, node.properties, removed, additions, recordOf(added))]
  }

  private editMember(member: ObjectProperty | ObjectMethod, change: Change): Edit[] {
    const range = rangeOfNode(member)
    if (member.type === 'ObjectMethod')
      return [replacement(range, this.memberCodes([change], this.marginAt(range.start))[0])]
    return spelledOut(member, this.setValue(member.value, change.before, change.after))
  }

  private editArray(node: ArrayExpression, before: unknown[], after: unknown[]): Edit[] {
    const items = node.elements as Node[]
    // Items that were deleted stand after the start that both lists share. All others keep their code.
    const shared = before.findIndex((item, index) => index >= after.length || !isEqual(item, after[index]))
    const removed = items.slice(shared, shared + Math.max(0, before.length - after.length))
    const edits = items
      .map((item, index) => ({ item, value: before[index] }))
      .filter(({ item }) => !removed.includes(item))
      .flatMap(({ item, value }, index) => this.setValue(item, value, after[index]))
    const additions = (margin: string) =>
      after.slice(before.length).map((item) => valueCode(item, this.style, margin))
    return [...edits, ...this.resize(node, items, removed, additions, after)]
  }

  /** `whole` is the value to write if none of the items stays. */
  private resize(
    node: Node,
    items: Node[],
    removed: Node[],
    additions: (margin: string) => string[],
    whole: unknown,
  ): Edit[] {
    const { start, end } = rangeOfNode(node)
    const ranges = items.map(rangeOfNode)
    const gaps = [...ranges, { start: end }].map((it, at) =>
      this.code.slice(ranges[at - 1]?.end ?? start, it.start),
    )
    const hasComment = gaps.some((gap) => gap.includes('/'))
    if (removed.length === items.length && !hasComment) return this.replace(node, whole)
    if (items.length === 0) {
      const margin = this.marginAt(start) + this.style.indent
      const gap = /[\r\n]/.test(gaps[0]!) ? `\n${margin}` : ' '
      return [
        insertion(
          start + 1,
          additions(margin)
            .map((it) => gap + it)
            .join(','),
        ),
      ]
    }
    const removedRanges = ranges.filter((_, index) => removed.includes(items[index]!))
    const margin = this.marginAt(ranges.at(-1)!.start)
    return editList(this.code, { start, end, items: ranges, margin }, removedRanges, additions(margin))
  }

  /** `Tone.Calm` gives `Tone.Loud`, if the file's own `Tone` has the new value. A bare string would fail a type check. */
  private otherEnumMember(node: Node, value: unknown): Edit[] | undefined {
    if (node.type !== 'MemberExpression' || node.computed) return
    const owner = this.evaluator.evaluate(node.object)
    const members = owner instanceof StaticObject && value !== undefined ? [...owner.members] : []
    const [name] = members.find(([, member]) => this.evaluator.of(member) === value) ?? []
    if (name !== undefined && keyCode(name, this.style) === name)
      return [replacement(rangeOfNode(node.property), name)]
  }

  private marginAt(offset: number): string {
    return /[\r\n]/.test(this.code.slice(0, offset)) ? indentAt(this.code, offset) : this.firstMargin
  }

  private replace(node: Node, value: unknown): Edit[] {
    return [replacement(rangeOfNode(node), valueCode(value, this.style, this.marginAt(node.start!)))]
  }

  private memberCodes(changes: Change[], margin: string, isQuoted = false): string[] {
    return changes.map(
      ({ name, after }) => `${keyCode(name, this.style, isQuoted)}: ${valueCode(after, this.style, margin)}`,
    )
  }
}

/** The value of `{ rows }` is also its key, so the key is written out before the value is edited. */
const spelledOut = (member: ObjectProperty, edits: Edit[]) =>
  member.shorthand ? [insertion(member.start!, `${keyOf(member)}: `), ...edits] : edits

const recordOf = (changes: Change[]) => Object.fromEntries(changes.map(({ name, after }) => [name, after]))

const isNeedlesslyQuoted = (key: Node) => key.type === 'StringLiteral' && /^\w+$/.test(key.value)

/** Whether an expression is an array literal with one plain element for each item of its value. */
const listsItsItems = (node: Node, length: number): node is ArrayExpression =>
  node.type === 'ArrayExpression' &&
  node.elements.length === length &&
  node.elements.every((item) => item && item.type !== 'SpreadElement' && !item.extra?.parenthesized)
