import { isObject } from '@vue/shared'
import { h, reactive, type VNode, type VNodeChild } from 'vue'
import { VueSfcError } from '../../contract/error'
import { MAX_MATRIX_CELLS } from '../../contract/limits'
import { isComponent, displayNameOf } from './component-identity'
import type { Args, Context } from './render-context'
import type { LiveStory } from './mount'
import { argTypesOf } from '../storybook/story-arg-types'
import { RAW_KEY } from '../storybook/vue-internals'

export type Matrix = Record<string, readonly unknown[]>

/** The compiler checks a matrix that is written out. A computed or imported matrix can only be checked here. */
function assertValidMatrix(matrix: Matrix): void {
  const wrong = Object.keys(matrix).find((name) => !Array.isArray(matrix[name]) || matrix[name].length === 0)
  if (wrong !== undefined) {
    throw new VueSfcError(
      'INVALID_FIELD',
      `"${wrong}" in this matrix is not a list, or is empty.`,
      'List its values.',
    )
  }
  const cells = Object.values(matrix).reduce((count, { length }) => count * length, 1)
  if (cells <= MAX_MATRIX_CELLS) return
  const problem = `This matrix has ${cells} cells, and the limit is ${MAX_MATRIX_CELLS}.`
  throw new VueSfcError('LIMIT_EXCEEDED', problem, 'Split it into several stories.')
}

const combinations = (axes: [string, readonly unknown[]][]): Args[] =>
  axes.reduce<Args[]>(
    (rows, [name, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    [{}],
  )

function labelOfValue(value: unknown): string {
  if (isComponent(value)) return displayNameOf(value) ?? 'component'
  if (!isObject(value)) return value === '' ? '""' : String(value)
  try {
    return JSON.stringify(value).replace(/(?<=^.{40}).{2,}/u, '…')
  } catch {
    return 'object'
  }
}

const labelOf = (args: Args) =>
  Object.entries(args)
    .map(([name, value]) => `${name}: ${labelOfValue(value)}`)
    .join(', ')

/** A cell's values after the `mapping` of their argTypes, which Storybook applies to the story's own args alone. */
export function applyArgMappings(values: Args, context: Context): Args {
  const argTypes = argTypesOf(context)
  const entries = Object.entries(values).map(([name, value]) => {
    const mapping = argTypes[name]?.mapping ?? {}
    const map = (key: unknown) =>
      Object(key) !== key && Object.hasOwn(mapping, String(key)) ? mapping[String(key)] : key
    return [name, Array.isArray(value) && argTypes[name]?.mapping ? value.map(map) : map(value)]
  })
  return Object.fromEntries(entries)
}

/** The story's args, overridden by a cell's `values`. To assign to an overridden arg changes that cell only. */
function cellArgs({ args, copies }: LiveStory, values: Args): Args {
  const own = reactive(copies.ofArg(values))
  const holder = (name: string | symbol) => (Object.hasOwn(values, name) ? own : args)
  return new Proxy({} as Args, {
    get: (_, name) => (name === RAW_KEY ? undefined : Reflect.get(holder(name), name)),
    set: (_, name, value) => Reflect.set(holder(name), name, value),
    has: (_, name) => name in holder(name),
    ownKeys: () => Object.keys({ ...args, ...own }),
    getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(holder(name), name),
  })
}

const CELL_STYLE = { padding: '8px 12px', verticalAlign: 'middle' }
const LABEL_STYLE = {
  ...CELL_STYLE,
  font: '600 12px/1.4 system-ui, sans-serif',
  opacity: 0.7,
  textAlign: 'start',
}

/** Returns a function that renders every combination in a table. The last arg makes its columns. */
export function matrixOf(matrix: Matrix, live: LiveStory): (renderCell: (args: Args) => VNodeChild) => VNode {
  assertValidMatrix(matrix)
  const axes = Object.entries(matrix)
  const columns = combinations(axes.slice(-1))
  const rows = combinations(axes.slice(0, -1)).map((row) => ({
    label: labelOf(row),
    cells: columns.map((column) => cellArgs(live, applyArgMappings({ ...row, ...column }, live.context))),
  }))
  const hasRowLabels = axes.length > 1
  const heading = (scope: string, label: string) => h('th', { scope, style: LABEL_STYLE }, label)

  return (renderCell) =>
    h('table', { class: 'vue-sfc-matrix', style: { borderCollapse: 'collapse' } }, [
      h(
        'thead',
        h('tr', [...(hasRowLabels ? [h('td')] : []), ...columns.map((it) => heading('col', labelOf(it)))]),
      ),
      h(
        'tbody',
        rows.map(({ label, cells }) =>
          h('tr', [
            ...(hasRowLabels ? [heading('row', label)] : []),
            ...cells.map((cell) => h('td', { style: CELL_STYLE }, [renderCell(cell)])),
          ]),
        ),
      ),
    ])
}
