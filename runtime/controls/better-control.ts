import type { SBType, StrictInputType } from 'storybook/internal/types'
import type { Member } from '../../contract/docgen'
import { dateMapping } from './date-mapping'

export type Row = Partial<StrictInputType>

/** Storybook drops a value from the URL unless it can cast it to the row's type. It casts no member of an enum. */
const ANY_VALUE: SBType = { name: 'enum', value: [] }

const TYPE_OF_KIND: Record<string, SBType> = {
  String: { name: 'string' },
  Number: { name: 'number' },
  Boolean: { name: 'boolean' },
  Array: { name: 'array', value: ANY_VALUE },
  Object: { name: 'object', value: {} },
  Function: { name: 'function' },
}

/** The types for which Storybook shows a JSON editor, and keeps no value through a reload. */
const VAGUE_TYPES = ['other', 'union', 'intersection', 'array', 'object']

/** What to change in a row so that its control suits the slot or the prop, and the story's own `value` for it. */
export function betterControl(row: Row, prop: Member | undefined, value: unknown): Row | undefined {
  const category = row.table?.category
  if (category === 'slots') {
    if (Object(value) === value) return { control: false }
    return { type: { name: 'string' }, control: { type: 'text' } }
  }
  if (category && category !== 'props') return
  const kind = kindToEdit(prop?.kinds ?? [], value)
  if (kind === 'Date') return { control: { type: 'date' }, mapping: dateMapping() }

  const { name = 'other' } = row.type ?? {}
  if (name === 'string' && prop?.values?.[1]) return { type: { name: 'enum', value: prop.values } }
  const type = prop && VAGUE_TYPES.includes(name) ? TYPE_OF_KIND[kind ?? ''] : undefined
  return type && { type }
}

/** Which of a prop's kinds its control edits: that of the story's value, or else the first that is easy to type. */
function kindToEdit(kinds: string[], value: unknown): string | undefined {
  if (value != null) return Object(value).constructor?.name
  const simple = kinds.find((kind) => ['String', 'Number', 'Boolean', 'Date'].includes(kind))
  // Text can hold `100%` as well as `100`.
  return simple === 'Number' && kinds.includes('String') ? 'String' : (simple ?? kinds[0])
}
