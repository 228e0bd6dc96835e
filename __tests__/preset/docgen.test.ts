import { argReadsOf } from '../../compiler/model/arg-reads'
import { analyze } from '../../compiler/model/analysis'
import { readVueInput } from '../../compiler/formats/vue/input'
import { SourceText } from '../../compiler/text/source-text'
import { describeComponent } from '../../host/docgen/describe'
import { createProject, type Files } from '../support/project'

const TYPES = `export const gaps = ['tight', 'wide'] as const
export const inks = { red: '#f00', blue: '#00f' } as const
export enum Level { Low, High }
export enum Side { Left = 'left', Right = 'right' }
export type Gap = (typeof gaps)[number]
export const shared = {
  /** Shown on top. */
  caption: { type: String, default: 'None' },
  rows: { type: Array, default() { return [] } },
  /** @ignore */
  secret: Number,
}`

async function describeScript(script: string, files: Files = {}) {
  const text = `<script setup lang="ts">\n${script}\n</script>\n<template><p /></template>\n`
  const project = createProject({
    'src/types.ts': TYPES,
    'src/index.ts': "export * from './types'",
    'src/Box.vue': text,
    ...files,
  })
  const described = await describeComponent(text, project.path('src/Box.vue'), 'all')
  return {
    ...described,
    project,
    text,
    props: Object.fromEntries(described.info.props!.map((it) => [it.name, it])),
  }
}

describe('docgen', () => {
  test.each([
    ['Gap', '"tight" | "wide"'],
    ["Gap | 'none' | undefined", '"tight" | "wide" | "none"'],
    ['keyof typeof inks', '"red" | "blue"'],
    ['(typeof inks)[keyof typeof inks]', '"#f00" | "#00f"'],
    ['Side', '"left" | "right"'],
    ['Level', '0 | 1'],
    ["`${'a' | 'b'}-x`", '"a-x" | "b-x"'],
    ['string', 'string'],
    ['Gap | number', 'Gap | number'],
  ])('reads the type %s, in a macro and in PropType', async (type, name) => {
    const imports =
      "import { inks, type Gap, Level, Side } from './index'\nimport type { PropType } from 'vue'\n"
    for (const call of [
      `defineProps<{ it?: ${type} }>()`,
      `defineProps({ it: String as PropType<${type}> })`,
    ])
      expect((await describeScript(imports + call)).props.it!.type).toEqual({ name })
  })

  test('reads an imported object of props, with its comments and defaults', async () => {
    const { props, info, files, project, isPartial } = await describeScript(
      "import { shared } from './index'\ndefineProps({ ...shared, when: [Date, String] })",
    )
    expect(Object.keys(props).sort()).toEqual(['caption', 'rows', 'when'])
    expect(props.caption).toMatchObject({ description: 'Shown on top.', defaultValue: { value: "'None'" } })
    expect(props.rows!.defaultValue!.value).toBe('[]')
    expect(props.when!.kinds).toEqual(['Date', 'String'])
    expect([info.ignoredProps, isPartial]).toEqual([['secret'], false])
    expect(files).toContain(project.path('src/types.ts'))
  })

  test('says so if some props are made by a call', async () => {
    const { props, isPartial } = await describeScript(
      "import { more } from 'kit'\ndefineProps({ a: String, ...more() })",
    )
    expect([Object.keys(props), isPartial]).toEqual([['a'], true])
  })

  test('gives a component with only types the description that vue-docgen-api would lead to', async () => {
    const script = `withDefaults(defineProps<{
  /** The text. */
  label: string
  tone?: 'calm' | 'loud'
}>(), { tone: 'calm' })
defineEmits<{ pick: [label: string] }>()`
    // The word makes us ask vue-docgen-api.
    const [plain, asked] = [await describeScript(script), await describeScript(`${script}\n// validator`)]
    expect(plain.info).toEqual(asked.info)
  })

  test('follows an edit of an imported type', async () => {
    const { project, text } = await describeScript(
      "import type { Props } from './props'\ndefineProps<Props>()",
      {
        'src/props.ts': 'export interface Props { old: string }',
      },
    )
    project.edit('src/props.ts', 'old', 'fresh')
    const { info } = await describeComponent(text, project.path('src/Box.vue'), 'all')
    expect(info.props!.map(({ name }) => name)).toEqual(['fresh'])
  })
})

test.each([
  ['{ args }', '<A :b="args.b?.c" />{{ args.d }}', { names: ['b', 'd'] }],
  [
    '{ args: given, context }',
    '<A v-bind="given">{{ context.globals.theme }}</A>',
    { names: [], spreads: true },
  ],
  ['{ args: { size = 1 } }', '<A :size />', { names: ['size'] }],
  ['{ args }', '<A v-for="args in lists" :b="args" />', { names: [] }],
  ['{ args }', '<A :b="pick(args)" />', undefined],
  ['{ args }', '<A :args />', undefined],
  ['{ args }', '<A :b="args[key]" />', undefined],
  ['{ context }', '<A :b="context.args.b" />', undefined],
  ['{ args: { size, ...rest } }', '<A v-bind="rest" />', { names: [], spreads: true }],
  ['{ args: { size, tone } }', '<A :size />', { names: ['size'] }],
  ['{ args: { size, ...rest } }', '<A v-bind="rest">{{ size }}</A>', { names: ['size'], spreads: true }],
  ['{ args: { size, ...rest } }', '<A :b="pick(rest)" />', undefined],
  ['{ args: { size = pick() } }', '<A :size />', undefined],
])('knows which args can change a story with v-slot="%s" and %s', (slot, markup, expected) => {
  const source = new SourceText(
    'A.stories.vue',
    `<template><Story v-slot="${slot}">${markup}</Story></template>`,
  )
  expect(argReadsOf(source, analyze(readVueInput(source)).tree.stories[0]!.body!)).toEqual(expected)
})
