// What a story's args are, as far as that is known without running the file.
import isEqual from 'lodash/isEqual'
import { StaticObject, UNKNOWN, type StaticEvaluator, type StaticValue } from '../sfc/static-value'
import type { Field } from '../stories/fields'
import type { FoundStory } from '../stories/story-tree'
import { mayHold } from './edit-value'
import { isRecord, memberOf } from './print-value'
import { literalFor } from './write-arg'

/** Marks an object that may have more members than it shows. */
const IS_OPEN = Symbol('is open')

/** The strongest object of args among some fields that may hold an arg. */
function holderOf(evaluator: StaticEvaluator, fields: Field[], name: string): StaticValue {
  const objects = fields.map((field) => {
    if (field.name && field.name !== 'args') return undefined
    const value = evaluator.evaluate(field.value.node)
    return field.name ? value : evaluator.member(value, 'args')
  })
  return objects.findLast((object) => mayHold(object, name))
}

const inheritedFields = ({ groups }: FoundStory) => groups.flatMap(({ fields }) => fields)

/** Whether the file or a chapter may give a story this arg. */
export const mayInherit = (evaluator: StaticEvaluator, story: FoundStory, name: string) =>
  !!holderOf(evaluator, inheritedFields(story), name)

/** The value of a story's arg as plain data, with `UNKNOWN` for each part that only running the file would give. */
export function staticArg(evaluator: StaticEvaluator, story: FoundStory, name: string): unknown {
  const own = holderOf(evaluator, story.level.fields, name)
  const literal = literalFor(story.level.wired, name)
  if (!own && literal) return literal.value
  const holder = own ?? holderOf(evaluator, inheritedFields(story), name)
  if (!(holder instanceof StaticObject)) return holder && UNKNOWN
  return dataOf(evaluator, evaluator.member(holder, name))
}

function dataOf(evaluator: StaticEvaluator, value: StaticValue): unknown {
  if (Array.isArray(value)) return value.map((item) => dataOf(evaluator, evaluator.of(item)))
  if (!(value instanceof StaticObject)) return value
  const names = [...value.members.keys()]
  const members = names.map((name) => [name, dataOf(evaluator, evaluator.member(value, name))])
  return { ...Object.fromEntries(members), ...(value.opening && { [IS_OPEN]: true }) }
}

/** Whether a static value is `after` in each part that differs from `before`. A date is the one part taken on trust. */
export function saysChange(value: unknown, before: unknown, after: unknown): boolean {
  if (isEqual(value, after) || isEqual(before, after)) return true
  if (after instanceof Date) return value === UNKNOWN
  if (Array.isArray(value) && Array.isArray(after)) {
    const earlier: unknown[] = Array.isArray(before) ? before : []
    // When an item is deleted, those after it move up with the code that they have.
    const moved = Math.max(0, earlier.length - after.length)
    const says = (item: unknown, at: number) =>
      [at, at + moved].some((from) => saysChange(value[at], earlier[from], item))
    return value.length === after.length && after.every(says)
  }
  if (!isRecord(value) || !isRecord(after)) return false
  const earlier = isRecord(before) ? before : {}
  return Object.keys({ ...earlier, ...after }).every((name) => {
    const member = Object.hasOwn(value, name) || !(IS_OPEN in value) ? memberOf(value, name) : UNKNOWN
    return saysChange(member, memberOf(earlier, name), memberOf(after, name))
  })
}
