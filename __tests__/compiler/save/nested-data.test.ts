// A reader edits a random table in Controls and saves it. Each step takes the way that it takes in Storybook: the
// copy that Controls edits, the preview's value, the request, the file. The result is judged by running the file's code.
import type { DirectiveNode, SimpleExpressionNode } from '@vue/compiler-core'
import fc from 'fast-check'
import { parse } from 'vue/compiler-sfc'
import { elementsIn, staticArgument } from '../../../compiler/sfc/template'
import { restoreArg } from '../../../runtime/saving/restore-arg'
import { save } from './save'

const settings = { seed: Number(process.env.FUZZ_SEED ?? 22), numRuns: Number(process.env.FUZZ_RUNS ?? 100) }

class Money {
  constructor(readonly cents: number) {}
}
const IMPORTS = {
  Money,
  Star: { __file: '/project/Star.vue', render: () => 'star' },
  day: (number: number) => new Date(Date.UTC(2024, 0, number)),
}

interface Row {
  title: string
  at?: Date
  style?: { width: number }
  rows?: Row[]
}

/** The code of members that a row may have. `#` becomes the row's number. */
const MEMBERS = [
  "format: () => 'format #'",
  "describe() { return 'describe #' }",
  'icon: Star',
  'at: day(#)',
  "since: '2020-01-01T00:00:00Z'",
  'price: new Money(#)',
  'pattern: /a#/',
  'lookup: new Map([[#, 1]])',
  'limit: Infinity',
  'unset: undefined',
  "align: 'left'",
  "style: { width: 2 * 50, paint: () => 'paint #' }",
]

interface Shape {
  members: string[]
  rows?: Shape[]
}
const members = fc.shuffledSubarray(MEMBERS, { maxLength: 4 })
const innerRows = fc.array(fc.record({ members }), { maxLength: 3 })
const table: fc.Arbitrary<Shape[]> = fc.array(
  fc.record({ members, rows: innerRows }, { requiredKeys: ['members'] }),
  { minLength: 1, maxLength: 6 },
)

/** Each row has a line, and a comment above it and after it. */
function tableCode(shapes: Shape[], hasLastComma: boolean): string {
  let count = 0
  const list = (shapes: Shape[]): string => {
    const lines = shapes.map(({ members, rows }, at) => {
      const number = String(++count)
      const own = [`title: 'row ${number}'`, ...members.map((it) => it.replaceAll('#', number))]
      const comma = hasLastComma || at < shapes.length - 1 ? ',' : ''
      return `// above ${number}\n{ ${own.join(', ')}${rows ? `, rows: ${list(rows)}` : ''} }${comma} // after ${number}\n`
    })
    return `[\n${lines.join('')}]`
  }
  return list(shapes)
}

/** Where the table is written: the args of `<Stories>`, then those of the story. */
const PLACES = {
  inline: (code: string) => ['{}', `{ rows: ${code} }`],
  constant: () => ['{}', '{ rows }'],
  imported: () => ['{}', '{ rows: importedRows }'],
  spread: () => ['{}', '{ ...base }'],
  inherited: (code: string) => [`{ rows: ${code} }`, '{}'],
  'inherited constant': () => ['base', '{}'],
}

function fileOf(code: string, place: keyof typeof PLACES): string {
  const [shared, own] = PLACES[place](code)
  return `<script setup>
import { Money, Star, day, importedRows } from './data'
const rows = ${code}
const base = { rows }
</script>
<template><Stories title="Test" :args="${shared}"><Story title="A" :args="${own}">a</Story></Stories></template>`
}

/** The story's `rows`, by running the code of its tags. */
function rowsIn(file: string, code: string): Row[] {
  const [shared, own] = elementsIn(parse(file).descriptor.template!.ast!.children).map(({ props }) => {
    const args = (props as DirectiveNode[]).find((it) => staticArgument(it) === 'args')
    return (args?.exp as SimpleExpressionNode | undefined)?.content ?? '{}'
  })
  const body = `const rows = ${code}, importedRows = rows, base = { rows }; return { ...${shared}, ...${own} }.rows`
  return new Function(...Object.keys(IMPORTS), body)(...Object.values(IMPORTS))
}

const step = fc.record({
  kind: fc.constantFrom('rename', 'edit', 'insert', 'remove', 'move', 'reverse'),
  /** Which of the table's lists, which row of it, and where to. */
  list: fc.nat(3),
  at: fc.nat(9),
  to: fc.nat(9),
})
type Step = typeof step extends fc.Arbitrary<infer It> ? It : never

/** Does one step in place, to the real rows or to a copy of them. */
function apply({ kind, list, at, to }: Step, top: Row[], name: string): void {
  const lists = [top, ...top.flatMap(({ rows }) => (rows ? [rows] : []))]
  const rows = lists[list % lists.length]!
  const row = rows[at % rows.length]
  if (kind === 'insert' || !row) rows.splice(to % (rows.length + 1), 0, { title: name })
  else if (kind === 'remove') rows.splice(at % rows.length, 1)
  else if (kind === 'move') rows.splice(to % rows.length, 0, ...rows.splice(at % rows.length, 1))
  else if (kind === 'reverse') rows.reverse()
  else if (kind === 'rename') row.title += ' renamed'
  else if (row.at) row.at = new Date(Date.UTC(2030, 0, to))
  else row.style = { ...row.style, width: to }
}

/** What the text editor of Controls hands the preview: JSON, in which the channel has made a date of each time. */
const throughControls = (value: unknown): Row[] =>
  JSON.parse(JSON.stringify(value), (_, it) => (/^\d{4}-.*Z$/.test(it) ? new Date(it) : it))

/** Compares functions by what they return, and objects by their class and the order of their keys. */
function comparable(value: unknown): unknown {
  if (typeof value === 'function') return { returns: value() }
  if (typeof value !== 'object' || value === null) return value
  const contents =
    value instanceof Map ? [...value] : value instanceof Date || value instanceof RegExp ? String(value) : []
  return [value.constructor.name, contents, Object.entries(value).map(([name, it]) => [name, comparable(it)])]
}

const allRows = (rows: Row[]): Row[] => rows.flatMap((row) => [row, ...allRows(row.rows ?? [])])

test('the canvas and the saved file both have what the reader made, and each row keeps its code and comments', () => {
  const counts = { saved: 0, refused: 0 }
  const place = fc.constantFrom(...(Object.keys(PLACES) as (keyof typeof PLACES)[]), 'inline')
  const saves = fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
  fc.assert(
    fc.property(table, fc.boolean(), place, saves, (shapes, hasLastComma, place, saves) => {
      const code = tableCode(shapes, hasLastComma)
      let file = fileOf(code, place)
      const [script] = file.split('<Story ')
      const wanted = rowsIn(file, code)
      const kinds = new Set<string>()
      let added = 0

      for (const steps of saves) {
        const initial = rowsIn(file, code)
        let canvas = initial
        for (const step of steps) {
          const edited = throughControls(canvas)
          const name = `new ${++added}`
          for (const rows of [edited, wanted]) apply(step, rows, name)
          canvas = restoreArg(canvas, edited) as Row[]
          expect(comparable(canvas)).toEqual(comparable(wanted))
          kinds.add(step.kind)
        }
        try {
          file = save(file, { rows: initial }, { rows: canvas }).text
        } catch (error) {
          // Only after several steps can it be unclear which row is which.
          expect([steps.length > 1, Object(error).fix]).toEqual([
            true,
            expect.stringContaining('one change at a time'),
          ])
          return void counts.refused++
        }
        counts.saved++
        expect(comparable(rowsIn(file, code))).toEqual(comparable(wanted))
      }

      const [before, tag] = file.split('<Story ') as [string, string]
      expect(before).toBe(script)
      // A date that the reader did not set stays a call, and a width stays a product.
      expect(tag).not.toMatch(/new Date\('2024|width: 100\b|__file|cents/)
      // A row with no code that was both renamed and moved, or replaced, may count as another row.
      const isEachRowKnown = !kinds.has('rename')
        ? !(kinds.has('remove') && added > 0 && /new \d/.test(tag))
        : saves.flat().length === 1
      if (place !== 'inline' || !isEachRowKnown) return
      const numbers = allRows(wanted).flatMap(({ title }) => /^row (\d+)/.exec(title)?.[1] ?? [])
      const found = (pattern: RegExp) => [...tag.matchAll(pattern)].map(([, number]) => number)
      expect(found(/\/\/ above (\d+)\n\s*\{ title: 'row \1\b/g)).toEqual(numbers)
      expect(found(/\/\/ above (\d+)/g)).toEqual(numbers)
      // A row's last line ends in its comment, so the brackets of each row close right before that.
      const ends = (rows: Row[]): string[] =>
        rows.flatMap((row) => [...ends(row.rows ?? []), ...(/^row (\d+)/.exec(row.title)?.slice(1) ?? [])])
      expect(found(/\},? \/\/ after (\d+)/g)).toEqual(ends(wanted))
    }),
    settings,
  )
  expect(counts.refused).toBeLessThan(counts.saved / 10)
})
