// What a story's args are, as far as that is known without running the file.
import { CodeOnly, isRecord, memberOf } from '../../contract/arg-values'
import { rangeOf } from '../sfc/parse-sfc'
import { StaticObject, UNKNOWN, type StaticEvaluator, type StaticValue } from '../js/static-value'
import type { Field } from '../model/fields'
import type { FoundStory } from '../model/story-tree'
import type { SourceText } from '../text/source-text'
import { isPath, mayHold, memberCode, parseCode } from './member-code'
import { literalFor } from './write-arg'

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

/** Code that gives a story's arg its value and may stand in the story's tag, if the file shows which that is. */
export function codeOfArg(source: SourceText, evaluator: StaticEvaluator, story: FoundStory, name: string) {
  const codeOf = ({ value }: Field) => value.decoded ?? source.slice(value.range)
  const argsIn = (fields: Field[]) =>
    fields
      .filter((field) => holderOf(evaluator, [field], name))
      .map((field) => (field.name ? codeOf(field) : memberCode(evaluator, [codeOf(field)], 'args')))
  const weaker = literalFor(story.level.wired, name) ? [undefined] : argsIn(inheritedFields(story))
  const code = memberCode(evaluator, [...weaker, ...argsIn(story.level.fields)], name)

  // The code of a macro belongs to the script. A template unwraps refs and lacks most globals, so only a name can move.
  const macros = story.groups.flatMap(({ node, fields }) => {
    const tag = node && rangeOf(node.element)
    return fields.filter(({ at }) => !tag || at.start < tag.start || at.end > tag.end)
  })
  if (code === undefined || !macros.some((field) => codeOf(field).includes(code))) return code
  return isPath(parseCode(code)) && !/\.value\b/.test(code) ? code : undefined
}

/** The value of a story's arg, as far as that is known. */
export function staticArg(evaluator: StaticEvaluator, story: FoundStory, name: string) {
  const own = holderOf(evaluator, story.level.fields, name)
  const literal = literalFor(story.level.wired, name)
  if (!own && literal) return literal.value
  const holder = own ?? holderOf(evaluator, inheritedFields(story), name)
  return holder instanceof StaticObject ? evaluator.dataOf(evaluator.member(holder, name)) : holder && UNKNOWN
}

/** Whether each known part of some static data is that of a real value. */
export function matchesKnownParts(data: unknown, value: unknown): boolean {
  if (Array.isArray(data) && Array.isArray(value))
    return data.length === value.length && data.every((item, at) => matchesKnownParts(item, value[at]))
  if (isRecord(data) && isRecord(value))
    return Object.keys({ ...data, ...value }).every((name) =>
      matchesKnownParts(memberOf(data, name), memberOf(value, name)),
    )
  // An object with a render function is a component, which the preview does not take apart.
  return data === UNKNOWN || data === value || value instanceof CodeOnly
}
