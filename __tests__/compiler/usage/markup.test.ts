import { modelOf } from '../../support/compile'
import { blockOf, storyUsage } from './print'

const markupOf = (body: string, args = {}) =>
  blockOf(
    'template',
    storyUsage(`<template>\n  <Story v-slot="{ args }">${body}</Story>\n</template>\n`, { args }),
  )

test.each([
  ['<A :a="args.a" />', 'say "hi"', `<A a='say "hi"' />`],
  ['<A :a="args.a" />', `"it's" &lt; & more`, `<A a="&quot;it's&quot; &amp;lt; & more" />`],
  ['<A :a="args.a" />', 'one\ntwo', `<A :a="'one\\ntwo'" />`],
  ['<A :a="args.a" />', undefined, '<A />'],
  ['<A :a="args.a" />', true, '<A :a="true" />'],
  ['<input :disabled="args.a">', true, '<input disabled>'],
  ['<div :disabled="args.a" />', true, '<div :disabled="true" />'],
  ['<img :src="args.a">', './a.png', `<img :src="'./a.png'">`],
  ['<A v-bind="b" :a="args.a" />', undefined, '<A v-bind="b" :a="undefined" />'],
  ['<A :a.prop=args.a />', 'a b', `<A :a.prop="'a b'" />`],
  ['<i v-bind="args" />', { b: 1 }, '<i :a="{ b: 1 }" />'],
  ['<A v-on:pick.once="args.a" />', undefined, '<A />'],
  ['<b>{{ args.a }}</b>', 'a < b {{ c }}', '<b>a &lt; b &#123;{ c }}</b>'],
  ['<b>{{ args.a }}</b>', ' a}}', "<b>{{ ' a}\\}' }}</b>"],
  ['<b>{{ args.a }}</b>', undefined, '<b></b>'],
  ['<A>{{ args.a }}</A>', undefined, "<A>{{ '' }}</A>"],
  ['<b>\n    {{ args.a }}\n  </b>', 0, '<b>0</b>'],
  ['<b v-pre>{{ args.a }}</b>', 1, '<b v-pre>{{ args.a }}</b>'],
  ['<b v-if="args.a > c">{{ 2 ** args.a }}</b>', -1, '<b v-if="-1 > c">{{ 2 ** (-1) }}</b>'],
])('%s with %j is %s', (body, a, expected) => {
  expect(markupOf(body, { a })).toBe(`  ${expected}`)
})

test('an attribute that goes takes its line along', () => {
  const body = '\n    <A\n      :a="args.a"\n      :b="args.b"\n    />\n  '
  expect(markupOf(body, { b: 1 })).toBe('  <A\n    :b="1"\n  />')
})

test('a key that no attribute can name stays in a v-bind', () => {
  expect(markupOf('<A v-bind="args" />', { 'v-if': 1, 'a "b"': 2, c: 3 })).toBe(
    `  <A :c="3" v-bind="{ 'v-if': 1, 'a &quot;b&quot;': 2 }" />`,
  )
})

test.each([
  [
    'src/A.stories.mdx',
    `import A from './A.vue'\n\nexport const n = 1\n\n<Story name="A">\n  <A :n>\n    {{ args.a }} b\n    <i />\n  </A>\n</Story>\n`,
  ],
  [
    'src/A.stories.md',
    "```js script\nimport A from './A.vue'\nconst n = 1\n```\n\n```vue story: A\n<A :n>\n  {{ args.a }} b\n  <i />\n</A>\n```\n",
  ],
])('markup on the page %s gets one <script setup>', (path, text) => {
  const usage = storyUsage(text, { path, args: { a: 'a' } })
  expect(blockOf('script', usage).split(/\n+/)).toEqual(["import A from './A.vue'", 'const n = 1'])
  expect(usage).toMatch(/^<script setup>\n/)
  expect(blockOf('template', usage)).toBe('  <A :n>a b\n    <i />\n  </A>')
})

describe('the plan', () => {
  const times = (count: number, text: (at: number) => string) =>
    Array.from({ length: count }, (_, at) => text(at)).join('\n')
  // Each story needs the state of all before it.
  const file = (count: number) => `<script setup>
const a0 = ref(0)
${times(count, (at) => `const a${at + 1} = computed(() => a${at}.value)\nwatch(a${at + 1}, () => {})`)}
</script>
<template>
${times(count, (at) => `<Story title="S${at}" v-slot="{ args }"><p class="c${at}" :title="args.a">Words {{ a${at + 1} }}</p></Story>`)}
</template>
<style scoped>\n${times(count, (at) => `.c${at} { top: 0 }`)}\n</style>\n`
  const planOf = (count: number) => JSON.stringify(modelOf(file(count)).build().planUsage())

  test('grows in step with the stories', () => {
    // Offsets and names get a digit longer.
    expect(planOf(1000).length / planOf(100).length).toBeLessThan(11)
  })

  test("does not repeat the file's text", () => {
    expect(planOf(3)).not.toMatch(/Words|top: 0|=> a/)
  })
})
