import { readCsfModule } from '../../../compiler/formats/csf/module'
import { planModule } from '../../../compiler/emit/plan-csf'
import { SourceText } from '../../../compiler/text/source-text'
import { printCsfStory } from '../../../runtime/csf/print-story'
import { takesSlot } from '../../../runtime/render/component-shape'
import type { Args } from '../../../runtime/render/render-context'
import { blockOf } from '../usage/print'

const FILE = `import preview from '../.storybook/preview'
import Card from './Card.vue'
const meta = preview.meta({ component: Card, args: { format: (n) => n + 1 } })
export const Base = meta.story({ args: { default: 'Body' } })
export const Test = Base.extend({ args: { footer: 'Below' } })
`

test('a factory story with only args is one tag, with its slots and the code of its functions', () => {
  const module = readCsfModule(new SourceText('src/Card.stories.js', FILE))
  const plan = planModule(module, { packageImports: {}, kind: 'stories' })
  const Card = { props: ['format'], render: () => null }
  const slot = { table: { category: 'slots' } }
  const { usage: printed } = printCsfStory({
    file: { plan, bindings: { Card } },
    story: plan.stories.Test,
    content: { component: Card, slots: ['default', 'footer'] },
    args: { format: (n: number) => n + 1, default: 'Body', footer: 'Below' },
    argTypes: { default: slot, footer: slot },
    isAsWritten: () => true,
  })
  const usage = 'code' in printed ? printed.code : ''
  expect(blockOf('script', usage)).toBe("import Card from './Card.vue'\n\nconst format = (n) => n + 1")
  expect(blockOf('template', usage)).toBe(`  <Card :format="format">
    <template #default>Body</template>
    <template #footer>Below</template>
  </Card>`)
})

function usageOfArgs(args: string, values: Args, slots: string[]): string {
  const file = `import { fn } from '@storybook/test'\nimport { h } from 'vue'\nimport Card from './Card.vue'\nexport const Test = { args: { ${args} } }`
  const plan = planModule(readCsfModule(new SourceText('src/Card.stories.js', file)), {
    packageImports: {},
    kind: 'stories',
  })
  const Card = { render: () => null }
  const content = { component: Card, slots }
  const { usage } = printCsfStory({
    file: { plan, bindings: { Card } },
    story: plan.stories.Test,
    content,
    args: values,
    isAsWritten: () => true,
  })
  return 'code' in usage ? usage.code : usage.reason
}

test.each([
  ["() => 'Words'", '<Card>Words</Card>'],
  ["() => h('b', 'Bold')", '<Card><b>Bold</b></Card>'],
  ["({ row }) => h('b', row.name)", '<template #default="{ row }"><b>{{ row.name }}</b></template>'],
  [
    '(all) => { all.seen = true }',
    '<template #default="slotProps"><component :is="defaultValue" v-bind="slotProps" /></template>',
  ],
])('the slot function %s gives %s', (code, markup) => {
  expect(
    usageOfArgs(`default: ${code}`, { default: new Function(`return ${code}`)() }, ['default']),
  ).toContain(markup)
})

test.each([
  ['fn().mockReturnValue({ a: 1 })', '() => ({ a: 1 })'],
  ["fn().mockName('load').mockResolvedValue([1])", 'async () => [1]'],
  ["fn().mockRejectedValue(new Error('No'))", "() => Promise.reject(new Error('No'))"],
  ['fn(() => 1).mockImplementation((it) => it)', '(it) => it'],
])('the spy %s is the function %s', (spy, code) => {
  const usage = usageOfArgs(`load: ${spy}`, { load: () => {} }, [])
  expect(blockOf('script', usage)).toBe(`import Card from './Card.vue'\n\nconst load = ${code}`)
})

test('an arg is a slot only if the component may render one of its name', () => {
  const Tag = { extends: { props: ['label'] }, template: '<slot name="icon" /><slot name="label" />' }
  const Table = { render: (it: { $slots: Args; name: string }) => it.$slots[`cell-${it.name}`] }
  const names = ['default', 'label', 'icon', 'class', 'aria-label', 'disabled', 'cell-age']
  expect(names.filter((name) => takesSlot(Tag, name))).toEqual(['default', 'icon'])
  expect(names.filter((name) => takesSlot(Table, name))).toEqual([
    'default',
    'label',
    'icon',
    'disabled',
    'cell-age',
  ])
})
