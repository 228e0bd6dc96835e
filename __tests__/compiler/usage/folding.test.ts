import fc from 'fast-check'
import { createSSRApp, h, type SetupContext } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { blockOf, storyUsage } from './print'

const markupOf = (body: string, args = {}) =>
  blockOf(
    'template',
    storyUsage(
      `<template>\n  <Story v-slot="{ args }">\n    ${body.replaceAll('\n', '\n    ')}\n  </Story>\n</template>\n`,
      { args },
    ),
  ).replace(/^ {2}/gm, '')

const args = { yes: true, no: false, tone: 'calm', count: 2, none: [], user: { name: 'Ann' } }

test.each([
  [`<A :x="args.yes ? 'a' : 'b'" />`, '<A x="a" />'],
  ['<A :x="args.no ? one : two" />', '<A :x="two" />'],
  ['<A :x="args.unset ?? args.count" />', '<A :x="2" />'],
  ['<A :x="args.unset && one" />', '<A />'],
  ['<A :x="args.tone || one" />', '<A x="calm" />'],
  ['<A :x="!args.no" :y="args.count * 8 + 1" />', '<A :x="true" :y="17" />'],
  [`<A :x="args.tone === 'loud'" />`, '<A :x="false" />'],
  ['<A :x="`is-${args.tone}`" :y="`${args.tone}-${one}`" />', '<A x="is-calm" :y="`calm-${one}`" />'],
  ['<A :x="(args.yes ? one || two : 0) + 1" />', '<A :x="(one || two) + 1" />'],
  ['<A :x="(args.yes ? one : 0) + 1" />', '<A :x="one + 1" />'],
  ['<A :x="() => args.yes ? { one } : 0" />', '<A :x="() => ({ one })" />'],
  ['<A :x="greet(args.user.name.trim())" />', `<A :x="greet('Ann'.trim())" />`],
  ['<A :x="args.unset?.map(String)" :y="args.unset?.length ?? 0" />', '<A :y="0" />'],
  [`<A :x='args.count &lt; 3 ? greet("a") : 0' />`, '<A :x="greet(&quot;a&quot;)" />'],
  [`<b>{{ args.yes ? 'a < b' : one }}</b>`, '<b>a &lt; b</b>'],
  ['<b v-show="args.yes" /><i v-show="args.unset" />', '<b /><i v-show="false" />'],
  ['<b v-bind="args.unset" v-on="args.unset" />', '<b />'],
  [`<b class="a" :class="[{ b: args.yes, c: args.no }, args.no && 'd']" />`, '<b class="a b" />'],
  ['<b :class="args.none" /><i :class="[args.user, args.none, one]" />', '<b /><i :class="[user, one]" />'],
  ['<b :class="args.user" />', '<b class="name" />'],
  ['<b :class="{ b: args.no, c: one }" />', '<b :class="{ c: one }" />'],
  [`<b :style="{ top: args.unset, width: args.unset ?? 'auto' }" />`, `<b :style="{ width: 'auto' }" />`],
  ['<b @click="args.yes ? greet() : leave()" />', '<b @click="greet()" />'],
  ['<b @click="args.no && greet()" />', '<b @click="() => {}" />'],
  ['<b @click="args.yes ? one : two" />', '<b @click="true ? one : two" />'],
  ['<b v-if="args.no" />\n<i v-else-if="args.count" />\n<u v-else />', '<i />'],
  [
    '<b v-if="args.no" />\n<i v-else-if="one" />\n<u v-else-if="args.user" />\n<s v-else />',
    '<i v-if="one" />\n<u v-else />',
  ],
  ['<b v-if="one && args.yes" /><i v-if="one && args.no" />', '<b v-if="one" />'],
  ['<p>\n  <!-- Why. -->\n  <b v-if="args.no" />\n  <i />\n</p>', '<p>\n  <i />\n</p>'],
  [
    '<p>\n  <template v-if="args.yes">\n    <b />\n    <i />\n  </template>\n</p>',
    '<p>\n  <b />\n  <i />\n</p>',
  ],
  ['<A>\n  <template v-if="args.yes" #icon>*</template>\n</A>', '<A>\n  <template #icon>*</template>\n</A>'],
  ['<A><b v-if="args.no" /></A>', '<A><template #default /></A>'],
  ['<p><b v-for="it in args.none" /><i v-for="it in args.unset" /></p>', '<p></p>'],
  ['<b v-if="args.yes" @click="args.yes = false" />', '<b v-if="yes" @click="yes = false" />'],
])('%s is %s', (body, expected) => {
  expect(markupOf(body, args)).toBe(expected)
})

test('what only a dead branch uses goes with it', () => {
  const file = `<script setup>
import Card from './Card.vue'
import Spinner from './Spinner.vue'
import { long, short } from './texts'
const delay = 5
</script>

<template>
  <Story v-slot="{ args }">
    <Spinner v-if="args.busy" class="spin" :delay="delay" />
    <Card v-else :text="args.long ? long : short" :class="args.long ? 'wide' : 'narrow'" />
  </Story>
</template>

<style scoped>
.spin { top: 0 }
.wide { top: 1px }
.narrow { top: 2px }
</style>
`
  expect(storyUsage(file)).toBe(`<script setup>
import Card from './Card.vue'
import { short } from './texts'
</script>

<template>
  <Card :text="short" class="narrow" />
</template>

<style scoped>
.narrow { top: 2px }
</style>
`)
  expect(storyUsage(file, { args: { busy: true } })).toMatch(/Spinner\.vue'\nconst delay[^]*\.spin {[^.]*$/)
})

test('folded markup renders what the markup renders', async () => {
  const leaf = fc.constantFrom('args.a', 'args.b', 'args.c', 'own', 'other', "'x'", "''", '0', '-1', 'null')
  const { expression } = fc.letrec<{ expression: string }>((tie) => {
    const inner = tie('expression')
    const sign = fc.constantFrom('&&', '||', '??', '===', '!=', '<', '+', '-')
    return {
      expression: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc.tuple(inner, sign, inner).map((parts) => `(${parts.join(' ')})`),
        fc.tuple(inner, inner, inner).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
        fc.tuple(leaf, leaf, inner).map(([a, b, c]) => `(${a} && ${b} || ${c})`),
        inner.map((it) => `(!${it})`),
        inner.map((it) => `String(${it})`),
        inner.map((it) => `\`t\${${it}}\``),
      ),
    }
  })
  const gap = fc.constantFrom('', ' ', '\n')
  const { nodes } = fc.letrec<{ nodes: string; node: string }>((tie) => {
    const element = (directive: string) =>
      fc
        .tuple(fc.constantFrom('b', 'template', 'Box'), tie('nodes'))
        .map(([tag, inside]) => `<${tag} ${directive}>${inside}</${tag}>`)
    const branch = (name: string) => expression.chain((it) => element(`${name}="${it}"`))
    const after = (it: fc.Arbitrary<string>) =>
      fc.option(
        fc.tuple(gap, it).map((parts) => parts.join('')),
        { nil: '', freq: 2 },
      )
    return {
      nodes: fc
        .tuple(fc.array(fc.tuple(gap, tie('node')), { maxLength: 3 }), gap)
        .map((it) => it.flat(2).join('')),
      node: fc.oneof(
        { maxDepth: 3, depthSize: 'large' },
        fc.constantFrom('word', '<i></i>'),
        expression.map((it) => `{{ ${it} }}`),
        fc
          .tuple(expression, expression)
          .map(([a, b]) => `<u :title="${a}" :class="[${b}, { on: ${a} }]" class="k"></u>`),
        fc
          .tuple(branch('v-if'), after(branch('v-else-if')), after(element('v-else')))
          .map((it) => it.join('')),
      ),
    }
  })
  const value = fc.constantFrom(undefined, null, true, false, 0, -2, '', 'text')
  const Box = (_: object, { slots }: SetupContext) =>
    h('q', slots.default ? ['has', slots.default()] : 'none')
  async function render(template: string, args?: object) {
    const html = await renderToString(
      createSSRApp({ template, components: { Box }, data: () => ({ args, own: 1, other: '' }) }),
    )
    // Two spaces in a row show as one.
    return html.replace(/<!--.*?-->/g, '').replace(/ +/g, ' ')
  }

  await fc.assert(
    fc.asyncProperty(nodes, fc.record({ a: value, b: value, c: value }), async (inside, args) => {
      const body = `<p>[${inside}]</p>`
      expect(await render(markupOf(body, args))).toBe(await render(body, args))
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 200) },
  )
})
