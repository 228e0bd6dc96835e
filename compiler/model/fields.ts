import type { AttributeNode, DirectiveNode, ElementNode } from '@vue/compiler-core'
import { camelize } from '@vue/shared'
import type { VueSfcError } from '../../contract/error'
import type { Tag } from '../../contract/public-names'
import type { MacroCall } from '../js/macros'
import { rangeOfNode } from '../js/parse-script'
import type { Scripts } from '../js/scripts'
import { rangeOf } from '../sfc/parse-sfc'
import {
  ATTRIBUTE,
  boundExpression,
  scriptExpression,
  staticArgument,
  type Expression,
} from '../sfc/template'
import type { Range, SourceText } from '../text/source-text'
import { suggest } from '../text/suggest'
import type { ErrorContext } from './wording'

/** Fields that the index needs. They are worked out here and never reach the runtime as code. */
export const NAMING_FIELDS = ['title', 'name', 'id']

const SHARED_FIELDS = [
  ...['title', 'id', 'component', 'args', 'argTypes', 'parameters', 'decorators', 'tags', 'play', 'loaders'],
  ...['globals', 'beforeEach', 'afterEach', 'experimental_afterEach', 'render', 'mount', 'setup'],
]

export const FIELDS: Record<Tag, string[]> = {
  Stories: [...SHARED_FIELDS, 'subcomponents'],
  Chapter: SHARED_FIELDS,
  Story: [...SHARED_FIELDS, 'name', 'story', 'matrix'],
}

/** One prop of a tag, or one bare macro call. */
export interface Field {
  /** Missing where the value is a whole object of fields, as with `:meta` and `defineMeta`. */
  name?: string
  /** The value is the JavaScript body of a story on a page. Only the runtime can tell which fields it stands for. */
  isStoryValue?: boolean
  value: Expression
  at: Range
}

export const macroField = ({ field, argument, call }: MacroCall): Field => ({
  name: field,
  value: scriptExpression(argument),
  at: rangeOfNode(call),
})

/** Whether the code of a field is in a script, as a macro's is, and not in the template. */
export const isInScript = ({ all }: Scripts, { range }: Expression) =>
  all.some(({ program }) => program.start! <= range.start && range.end <= program.end!)

/** The fields that a tag's props set, the weakest first. */
export function readFields(context: ErrorContext, tag: Tag, element: ElementNode): Field[] {
  const { source } = context
  const fields = new Map<string, Field>()
  for (const prop of element.props) {
    const isStructure = prop.type !== ATTRIBUTE && tag === 'Story' && ['for', 'slot'].includes(prop.name)
    const name = isStructure ? 'key' : fieldName(context, tag, prop)
    if (name === 'key') continue
    const at = rangeOf(prop)
    const key = name === 'name' ? 'title' : name
    if (fields.has(key)) throw source.error('INVALID_FIELD', at, `The ${key} is set twice.`, 'Remove one.')
    fields.set(key, { name: name === 'meta' ? undefined : name, value: fieldValue(source, name, prop), at })
  }
  return objectsFirst([...fields.values()])
}

/** A single field wins over an object of fields, wherever it stands. So the objects are applied first. */
export const objectsFirst = (fields: Field[]) =>
  fields.toSorted((a, b) => Number(!!a.name) - Number(!!b.name))

function fieldName(context: ErrorContext, tag: Tag, prop: AttributeNode | DirectiveNode): string {
  const { source } = context
  const isAttribute = prop.type === ATTRIBUTE
  const written = isAttribute ? prop.name : prop.name === 'bind' && (prop.arg ? staticArgument(prop) : 'meta')
  if (written) {
    const name = camelize(written)
    assertKnownField(context, tag, name, rangeOf(prop), ['meta', 'key'])
    return name
  }
  if (prop.name === 'slot') {
    const fix = 'Put v-slot on a <Story>, or use <template #render="{ args }">.'
    throw source.error('UNKNOWN_SLOT', rangeOf(prop), `<${tag}> takes no v-slot.`, fix)
  }
  const fix =
    prop.name === 'on' ? 'A listener is an arg: write :args="{ onClick }".' : 'Put it inside the story.'
  throw source.error(
    'UNKNOWN_PROP',
    rangeOf(prop),
    `<${tag}> does not take ${(prop as DirectiveNode).rawName}.`,
    fix,
  )
}

/** Throws unless `name` is a field of the tag, or one of `others`. */
export function assertKnownField(...field: Parameters<typeof unknownFieldError>): void {
  const error = unknownFieldError(...field)
  if (error) throw error
}

export function unknownFieldError(
  { source, wording }: ErrorContext,
  tag: Tag,
  name: string,
  at: Range,
  others: string[] = [],
): VueSfcError | undefined {
  if (FIELDS[tag].includes(name) || others.includes(name)) return
  const fix = suggest(name, [...FIELDS[tag], ...others.filter((other) => other !== 'key')])
  const owner = tag === 'Stories' ? wording.fileTag : `<${tag}>`
  return source.error('UNKNOWN_PROP', at, `${owner} has no field "${name}".`, fix)
}

function fieldValue(source: SourceText, name: string, prop: AttributeNode | DirectiveNode): Expression {
  const range = rangeOf(prop)
  if (prop.type === ATTRIBUTE && NAMING_FIELDS.includes(name)) {
    return { node: { type: 'StringLiteral', value: prop.value?.content ?? '' }, range, rangeOf: () => range }
  }
  const value =
    prop.type === ATTRIBUTE || source.slice(range).match(/=\s*(["'])\s*\1$/)
      ? undefined
      : boundExpression(source, prop)
  if (value) return value
  const example = name === 'tags' ? "['a']" : '…'
  throw source.error(
    'INVALID_FIELD',
    range,
    `The field "${name}" takes JavaScript.`,
    `Bind it: :${name}="${example}".`,
  )
}
