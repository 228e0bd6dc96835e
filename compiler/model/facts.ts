import type { Node } from '@babel/types'
import { MAX_MATRIX_CELLS } from '../../contract/limits'
import { isUsableTitle } from './names'
import { withoutCasts } from '../js/parse-script'
import {
  StaticObject,
  UNKNOWN,
  type LazyValue,
  type StaticLocals,
  type StaticEvaluator,
} from '../js/static-value'
import type { Range } from '../text/source-text'
import { unknownFieldError, type Field } from './fields'
import type { ErrorContext } from './wording'
import type { Tag } from '../../contract/public-names'

/** What is known of a level's fields without running the file. */
export interface Facts {
  title?: string
  id?: string
  tags: string[]
  /** The name of `component` as a tag would spell it, or `''` where it is no plain name. */
  component?: string
  /** The place in the source of each field that is set, by the field's name. */
  places: Map<string, Range>
  /** Where an object of fields stands that only running the file would reveal. It may set any field. */
  unknownFields?: Range
}

const OBJECT_FIELDS = ['args', 'argTypes', 'parameters', 'globals', 'matrix', 'subcomponents']

/** Reads the facts of levels, and checks their fields as far as they can be read. */
export class FactReader {
  constructor(
    private readonly context: ErrorContext,
    private readonly evaluator: StaticEvaluator,
  ) {}

  read(tag: Tag, fields: Field[], locals: StaticLocals = new Map()): Facts {
    const facts: Facts = { tags: [], places: new Map() }
    for (const { name, isStoryValue, value, at } of fields) {
      const lazy = { node: value.node, locals }
      if (name) {
        this.record(facts, tag, name, lazy, at)
        continue
      }
      const found = isStoryValue ? UNKNOWN : this.evaluator.of(lazy)
      const object = found instanceof StaticObject && found.changed.size > 0 ? UNKNOWN : found
      if (object !== UNKNOWN && !(object instanceof StaticObject)) throw this.notAnObject('meta', at)
      if (object === UNKNOWN || object.opening) facts.unknownFields = at
      if (object === UNKNOWN) continue
      const isInline = withoutCasts(value.node).type === 'ObjectExpression'
      for (const [name, member] of object.members) {
        const isWrittenHere =
          isInline && member.key.start! >= value.node.start! && member.key.end! <= value.node.end!
        const place = isWrittenHere ? value.rangeOf(member.key) : at
        const unknown = unknownFieldError(this.context, tag, name, place)
        if (!unknown) this.record(facts, tag, name, member, place)
        else if (this.context.ignoreField) this.context.ignoreField(unknown)
        else throw unknown
      }
    }
    if (facts.unknownFields && facts.title === undefined) {
      const problem = 'These fields cannot be read without running the file, and they may hold the title.'
      throw this.context.source.error(
        'DYNAMIC_TITLE',
        facts.unknownFields,
        problem,
        'Write the title as text beside them.',
      )
    }
    return facts
  }

  private record(facts: Facts, tag: Tag, name: string, lazy: LazyValue, at: Range): void {
    const value = this.evaluator.of(lazy)
    if (value === undefined && withoutCasts(lazy.node).type === 'Identifier' && name !== 'title') return
    if (name === 'title' || name === 'name') facts.title = this.text(tag, 'title', lazy, at)
    else if (name === 'id') facts.id = this.text(tag, 'id', lazy, at)
    else if (name === 'tags') facts.tags.push(...this.tags(lazy, at))
    else if (name === 'component') facts.component = dottedName(lazy.node) ?? ''
    else if (value === undefined || value === null) return
    else if (name === 'setup' && value !== UNKNOWN) {
      const fix = 'Write (args) => { … }, and return the state from it.'
      throw this.context.source.error('INVALID_FIELD', at, 'The field "setup" takes a function.', fix)
    } else if (OBJECT_FIELDS.includes(name) && value !== UNKNOWN && !(value instanceof StaticObject)) {
      throw this.notAnObject(name, at)
    } else if (name === 'matrix' && value instanceof StaticObject) this.assertValidMatrix(value, at)
    facts.places.set(name === 'name' ? 'title' : name, at)
  }

  private text(tag: Tag, field: string, lazy: LazyValue, at: Range): string {
    const value = this.evaluator.of(lazy)
    const owner = { Stories: 'file', Chapter: 'chapter', Story: 'story' }[tag]
    if (value === UNKNOWN) {
      const problem = `A ${owner}'s ${field} must be known without running the file.`
      throw this.context.source.error(
        'DYNAMIC_TITLE',
        at,
        problem,
        `Write it as text: ${this.context.wording.textExample(field)}.`,
      )
    }
    const text = value == null || typeof value === 'object' ? '' : String(value).normalize('NFC').trim()
    if (tag === 'Story' ? text !== '' : isUsableTitle(text)) return text
    const problem = text
      ? `Storybook can make no id from each level of "${text}".`
      : `This ${owner}'s ${field} is empty, or is not text.`
    throw this.context.source.error('INVALID_TITLE', at, problem, 'Use text with a letter or a digit in it.')
  }

  private tags(lazy: LazyValue, at: Range): string[] {
    const list = this.evaluator.of(lazy)
    const tags = Array.isArray(list) ? list.map((item) => this.evaluator.of(item)) : [UNKNOWN]
    if (tags.every((tag) => typeof tag === 'string')) return tags
    const problem = 'Tags must be a list of strings that is known without running the file.'
    throw this.context.source.error(
      'DYNAMIC_TAGS',
      at,
      problem,
      `Write them out: ${this.context.wording.tagsExample}.`,
    )
  }

  private assertValidMatrix({ members }: StaticObject, at: Range): void {
    let cells = 1
    for (const [name, member] of members) {
      const values = this.evaluator.of(member)
      if (values === UNKNOWN) continue
      if (!Array.isArray(values) || values.length === 0) {
        const fix = `List its values: { ${name}: ['a', 'b'] }.`
        throw this.context.source.error(
          'INVALID_FIELD',
          at,
          `"${name}" in this matrix is not a list, or is empty.`,
          fix,
        )
      }
      cells *= values.length
    }
    if (cells <= MAX_MATRIX_CELLS) return
    const problem = `This matrix has ${cells} cells, and the limit is ${MAX_MATRIX_CELLS}.`
    throw this.context.source.error('LIMIT_EXCEEDED', at, problem, 'Split it into several stories.')
  }

  private notAnObject(name: string, at: Range) {
    return this.context.source.error(
      'INVALID_FIELD',
      at,
      `The field "${name}" takes an object.`,
      'Write { name: value }.',
    )
  }
}

/** `Form.Item` for that expression, and nothing for one that is not made of names alone. */
export function dottedName(expression: Node): string | undefined {
  const node = withoutCasts(expression)
  if (node.type === 'Identifier') return node.name
  if (node.type !== 'MemberExpression' || node.computed) return
  const owner = dottedName(node.object)
  return owner && `${owner}.${dottedName(node.property)}`
}
