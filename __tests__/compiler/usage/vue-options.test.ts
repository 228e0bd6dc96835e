import { setProjectVueOptions } from '../../../compiler/sfc/vue-options'
import { vueOptionsInRules } from '../../../host/vue-options'
import { usageOf } from '../csf/run'
import { blockOf, storyUsage } from './print'

afterEach(() => setProjectVueOptions({}))

const markupOf = (body: string, args = {}) =>
  blockOf(
    'template',
    storyUsage(`<template>\n  <Story title="A" v-slot="{ args }">\n    ${body}\n  </Story>\n</template>`, {
      args,
    }),
  ).trim()

describe('with other delimiters', () => {
  beforeEach(() => setProjectVueOptions({ delimiters: ['[[', ']]'] }))

  test.each([
    ['{{ a }}', '<p>{{ a }}</p>'],
    ['[[ a ]]', '<p>&#91;[ a ]]</p>'],
    [' a ]] ', "<p>[[ ' a &#93;] ' ]]</p>"],
  ])('the arg %j stays text', (label, markup) => {
    expect(markupOf('<p>[[ args.label ]]</p>', { label })).toBe(markup)
  })

  test('a value does not run into the closing delimiter', () => {
    expect(markupOf('<p>[[ args.rows ]]</p>', { rows: [[1]] })).toBe('<p>[[ [[1&#93;]  ]]</p>')
  })

  const csf = (template: string, args = '{}') =>
    `export default {}\nexport const Test = { args: ${args}, render: (args) => ({ setup: () => ({ args, n: [1] }), template: ${template} }) }`

  test.each(['{{ n[0] }}', '[[ n[0] ]]'])('a string template with %s gets those of an SFC', (written) => {
    expect(blockOf('template', usageOf(csf(`'<p>${written}</p>'`)))).toBe('  <p>[[ n[0] ]]</p>')
  })

  test('markup from a ${…} that would mean something else in an SFC is refused', () => {
    expect(usageOf(csf('`<p>${args.body}</p>`', "{ body: '{{ n }}' }"))).toContain(
      'compiled with {{ }}, and an SFC with [[ ]]',
    )
  })
})

describe("with whitespace: 'preserve'", () => {
  beforeEach(() => setProjectVueOptions({ whitespace: 'preserve' }))

  test('text keeps its indentation', () => {
    expect(markupOf('<p>a\n      b</p>')).toBe('<p>a\n      b</p>')
  })

  test('an arg does not become text beside a line break, which Vue would then keep', () => {
    expect(markupOf('<p><i />\n      {{ args.label }}</p>', { label: 'a' })).toBe(
      "<p><i />\n    {{ 'a' }}</p>",
    )
  })

  test('a line break between elements is a space, also when a branch has gone', () => {
    expect(markupOf('<p><i /><b v-if="args.on" />\n<u /></p>', { on: false })).toMatch(/<i \/>\s+<u \/>/)
  })
})

test('an address is bound only where the project would import it', () => {
  const body = '<img :src="args.path" /><Photo :file="args.path" />'
  const args = { path: './a.glb' }
  expect(markupOf(body, args)).toBe(`<img :src="'./a.glb'" /><Photo file="./a.glb" />`)
  setProjectVueOptions({ transformAssetUrls: { tags: { Photo: ['file'] } } })
  expect(markupOf(body, args)).toBe(`<img src="./a.glb" /><Photo :file="'./a.glb'" />`)
  setProjectVueOptions({ transformAssetUrls: false })
  expect(markupOf(body, args)).toBe('<img src="./a.glb" /><Photo file="./a.glb" />')
})

test("vue-loader's options are found in a nested rule", () => {
  const options = { compilerOptions: { whitespace: 'preserve' } }
  const rules = ['...', null, { oneOf: [{ use: ['other-loader', { loader: 'vue-loader', options }] }] }]
  expect(vueOptionsInRules(rules)).toEqual({ whitespace: 'preserve' })
})
