import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { transformSync } from 'esbuild'
import { parseSfc } from '../../../compiler/sfc/parse-sfc'
import { Scripts } from '../../../compiler/js/scripts'
import { StaticEvaluator, StaticObject, UNKNOWN, type StaticValue } from '../../../compiler/js/static-value'
import { SourceText } from '../../../compiler/text/source-text'
import { errorOf, modelOf } from '../../support/compile'

const sfc = (code: string, markup: string) =>
  `<script setup lang="ts">\n${code}\n</script>\n<template>${markup}</template>`
const looping = (code: string, loop: string, title = 'it') =>
  sfc(code, `<Story v-for="${loop}" :title="${title}">a</Story>`)

test.each([
  ['const tones = { b: 1, a: 2, 3: 0 }', '(n, key, at) in tones', '`${key}${n}${at}`', '300,b11,a22'],
  ['const tones = { a: 1, b: 2 }', '[key, n] in Object.entries(tones)', 'key + n', 'a1,b2'],
  ["enum Tone { A = 'x', B = 'y' }", 'it in Object.values(Tone)', 'it', 'x,y'],
  ['enum Size { S, M = 5, L }', 'it in Object.keys(Size)', 'it', '0,5,6,S,M,L'],
  ['enum Size { S, M }', "it in Object.values(Size).filter((n) => typeof n === 'number')", 'Size[it]', 'S,M'],
  ["const all = ['a-b-c', 'd']", 'it in all', "it.replace(/-/g, ' ')", 'a b c,d'],
  ["const all = ['on dark']", 'it in all', 'it.replace(/\\b\\w/g, (c) => c.toUpperCase())', 'On Dark'],
  [
    "const all = ['a', 'b', 'c']\nfunction twice(s) { return s + s }",
    'it in all.slice(1).map(twice)',
    'it',
    'bb,cc',
  ],
  ["const rows = [{ name: 'a' }]\nrows.forEach((row) => { row.total = 1 })", 'it in rows', 'it.name', 'a'],
  ["import A from './A.vue'\nconst icons = { A }", '(icon, it) in icons', 'it', 'A'],
])('with %s, v-for="%s" makes the stories that JavaScript would', (code, loop, title, names) => {
  expect(
    modelOf(looping(code, loop, title))
      .stories.map(({ name }) => name)
      .join(),
  ).toBe(names)
})

test.each([
  ['a key that is added later', 'const o = { a: 1 }\no.b = 2', 'it in Object.keys(o)', 'DYNAMIC_LIST'],
  [
    'a key that is added through an alias',
    'const o = { a: 1 }\nconst p = o\np.b = 2',
    '(n, it) in o',
    'DYNAMIC_LIST',
  ],
  ['an item that is replaced', "const l = ['a']\nl[0] = 'b'", 'it in l', 'DYNAMIC_LIST'],
  ['a member that is set later', "const l = [{ it: 'a' }]\nl[0].it = 'b'", '{ it } in l', 'DYNAMIC_TITLE'],
  ['a sort in place', "const l = ['b', 'a']", 'it in l.sort()', 'DYNAMIC_LIST'],
  ['an Object of the file’s own', "import Object from './o'", 'it in Object.keys({ a: 1 })', 'DYNAMIC_LIST'],
  ['a pattern that takes years', '', `it in ['${'a'.repeat(60)}!'.replace(/(a+)+$/, '')]`, 'DYNAMIC_TITLE'],
  [
    'maps that multiply',
    'const l = Array.from({ length: 999 }, (_, i) => i)',
    'it in l.filter(() => l.filter(() => l.filter((n) => n).length).length)',
    'DYNAMIC_LIST',
  ],
])('refuses %s', (_, code, loop, errorCode) => {
  expect(errorOf(() => modelOf(looping(code, loop))).code).toBe(errorCode)
})

test('points to :matrix for an imported list', () => {
  const error = errorOf(() =>
    modelOf(looping("import { all } from './a'\nconst some = all.slice(1)", 'it in some')),
  )
  expect(error.problem).toContain('all is imported')
  expect(error.fix).toContain(':matrix')
})

test('warns of a meta in the default export, and not of a component’s options', () => {
  const warningsOf = (options: string) =>
    modelOf(`<script>\nexport default ${options}</script><template><Story>a</Story></template>`).warnings
  const [warning] = warningsOf("{ title: 'A', args: {} }")
  expect([warning?.code, warning?.place?.line]).toEqual(['IGNORED_FIELD', 2])
  expect(warning?.fix).toContain('defineMeta({ title, args })')
  expect(warningsOf('{ data: () => ({ title: 1 }), setup() {}, components: {} }')).toEqual([])
})

const DECLARATIONS = `enum Size { S, M = 4, L, All = S | M | Size.L }
enum Tone { Calm = 'calm', Loud = 'loud-red' }
const words = ['b-a', '', 'Zé', '10', '9'], sizes = { z: 1, 2: 'two', 1: null, a: [3] }
const { z: one, missing = 'none' } = sizes`

/** Forms of code by kind: `T` for a text, `L` for a list, `O` for an object and `_` for anything. `‹T›` is a gap for a text. */
const FORMS = {
  T: [
    "'a-b c'",
    "''",
    'Tone.Loud',
    'missing',
    'String(‹_›)',
    '`${‹_›}/${‹T›}`',
    '‹L›.join()',
    '‹L›.join(‹_›)',
    'typeof (‹_›)',
    '‹T›.toUpperCase()',
    '‹T›.slice(‹_›)',
    "‹T›.replace(/(\\w)-?/g, '$1$&')",
    '‹T›.replace(‹T›, ‹_›)',
    '‹T›.replaceAll(/[a-c]/gi, (c, at) => c + at)',
    '‹T›.padStart(6, ‹T›)',
  ],
  L: [
    'words',
    '[‹_›, ‹_›]',
    '[...‹L›, ‹_›]',
    'Object.keys(‹O›)',
    'Object.values(‹O›)',
    'Object.entries(‹O›)',
    'Object.keys(‹L›)',
    '‹L›.slice(‹_›, ‹_›)',
    '‹L›.map((it, at) => [it, at, ‹_›])',
    '‹L›.map(String)',
    '‹L›.map(({ length = 7 }) => length)',
    '‹L›.filter(Boolean)',
    '‹L›.filter((it) => it !== ‹_›)',
    '‹L›.flatMap((it) => it)',
    '‹L›.concat(‹_›)',
    '[...‹L›].sort()',
    '[...‹L›].reverse()',
    '‹T›.split(‹T›)',
    '‹T›.split(/(-)|\\s/)',
    'Array.from({ length: 2 }, (it, at) => at + ‹_›)',
  ],
  O: [
    'sizes',
    'Size',
    'Tone',
    '({ b: ‹_›, 0: ‹_› })',
    '({ ...‹O›, [‹T›]: ‹_›, z: 2 })',
    '({ a: 0, ...‹_› })',
  ],
  _: [
    '0',
    '2',
    '(-1)',
    'null',
    'undefined',
    'true',
    'one',
    'Size.All',
    '‹T›',
    '‹L›',
    '‹O›',
    '‹O›[‹_›]',
    '‹O›.toString',
    '‹L›[‹_›]',
    '‹L›.length',
    '‹L›.at(‹_›)',
    '‹L›.includes(‹_›)',
    '‹L›.find((it) => it)',
    '(‹_›?.length)',
    '(‹_› + ‹_›)',
    '(‹_› / ‹_›)',
    '(‹_› < ‹_›)',
    '(‹_› == ‹_›)',
    '(‹_› === ‹_›)',
    '(‹_› ?? ‹_›)',
    '(‹_› && ‹_›)',
    '(!‹_›)',
    '(‹_› ? ‹_› : ‹_›)',
    'isNaN(‹_›)',
  ],
}

test('a value is the one that JavaScript gives, or unknown', () => {
  const declarations = transformSync(DECLARATIONS, { loader: 'ts' }).code
  const run = runInNewContext(`${declarations};(code) => eval(code)`) as (code: string) => unknown
  const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null
  const fromRun = (value: unknown): unknown =>
    isObject(value)
      ? [Array.isArray(value), Object.entries(value).map(([key, it]) => [key, fromRun(it)])]
      : value
  let compared = 0

  const check = (picks: number[]) => {
    const fill = (kind: keyof typeof FORMS, depth: number): string => {
      const forms = FORMS[kind].filter((form) => depth < 4 || !form.includes('‹'))
      const form = forms[(picks.pop() ?? 0) % forms.length]!
      return `(${form.replace(/‹(.)›/g, (_, inner) => fill(inner, depth + 1))})`
    }
    const code = fill((['T', 'L', '_'] as const)[picks.pop()! % 3]!, 0)
    const source = new SourceText('A.vue', sfc(`${DECLARATIONS}\nconst result = ${code}`, ''))
    const scripts = Scripts.ofSfc(source, parseSfc(source).descriptor)
    const evaluator = new StaticEvaluator(scripts)
    let isKnown = true
    const fromStatic = (value: StaticValue): unknown => {
      if (!isObject(value)) return ((isKnown &&= value !== UNKNOWN), value)
      const entries = value instanceof StaticObject ? value.entries() : Object.entries(value)
      isKnown &&= !!entries
      return [Array.isArray(value), entries?.map(([key, it]) => [key, fromStatic(evaluator.of(it))])]
    }
    const found = fromStatic(evaluator.evaluate(scripts.declarations.get('result')!.constantValue!))
    if (!isKnown) return
    let expected: unknown
    try {
      expected = fromRun(run(code))
    } catch {
      // A part that the value does not need may throw. Such a file fails as soon as it is loaded.
      return
    }
    compared++
    expect([code, found]).toEqual([code, expected])
  }
  const numRuns = Number(process.env.FUZZ_RUNS ?? 400)
  const picks = fc.noBias(fc.array(fc.nat(9999), { minLength: 40, maxLength: 40 }))
  fc.assert(
    fc.property(picks, (it) => check([...it])),
    { seed: Number(process.env.FUZZ_SEED ?? 4), numRuns },
  )
  expect(compared).toBeGreaterThan(numRuns / 2)
})
