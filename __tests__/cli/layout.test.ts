import { Linter } from 'eslint'
import vue from 'eslint-plugin-vue'
import { convertCsf } from '../../cli/convert/csf'
import { styleOf } from '../../cli/convert/code'
import { laidOut } from '../../cli/convert/layout'
import { SourceText } from '../../compiler/text/source-text'

test('a converted file passes the recommended rules of eslint-plugin-vue, and uses no unknown name', () => {
  const csf = `import MyTag from './MyTag.vue'
export default { component: MyTag, render: (args) => ({ components: { MyTag }, setup: () => ({ args }), template: '<MyTag v-bind="args"></MyTag>' }) }
export const Plain = { name: 'Says "hi"', args: { text: 'a' } }
export const Pair = { render: () => ({ components: { MyTag }, template: '<MyTag text="x" /><MyTag text="y" />' }) }
export const Stateful = (args) => ({
  components: { MyTag },
  data: () => ({ value: args.text }),
  template: \`
        <div>
              <MyTag @click="value = ''" :text='value' v-model="value" v-if="value" id="a"/>
        </div>\`,
})`
  const { text } = convertCsf(new SourceText('Tag.stories.js', csf), { lintsFileNames: true })
  const config = [
    ...vue.configs['flat/recommended'],
    { rules: { 'no-undef': 2, 'no-unused-vars': 2 } } as const,
  ]
  expect(new Linter().verify(text, config, 'Tag.stories.vue')).toEqual([])
})

test.each([
  ['a <b @click="f" v-if="c">b</b> c', 'a <b v-if="c" @click="f">b</b> c'],
  [
    'a <B title="t" v-bind="args" v-model="m" v-if="c" />',
    'a <B v-if="c" title="t" v-bind="args" v-model="m" />',
  ],
  ['a <B @update:a="f" v-model:a="m" />', 'a <B @update:a="f" v-model:a="m" />'],
  ['a <B @click="f" v-bind="args" v-if="c" />', 'a <B v-if="c" @click="f" v-bind="args" />'],
  ['a <B @click="f" :onClick="g" />', 'a <B @click="f" :onClick="g" />'],
  ['a <B v-on="all" v-model="m" />', 'a <B v-on="all" v-model="m" />'],
  ['a <B :[key]="k" id="a" />', 'a <B :[key]="k" id="a" />'],
  ['a <B @click="f" title="t" v-model="m" />', 'a <B v-model="m" title="t" @click="f" />'],
  ['<p v-pre a b>{{ x }}</p>', '<p v-pre a b>{{ x }}</p>'],
  ['<p>\n\n      a\n   b\n\n\n <br>\n\n</p>', '<p>\n  a\n  b\n\n  <br>\n</p>'],
  ['<p>\n<B :a="{\n  b,\n}" />\n</p>', '<p>\n  <B\n    :a="{\n      b,\n    }"\n  />\n</p>'],
  ['<p><i>a</i> <i>b</i><i></i></p>', '<p><i>a</i> <i>b</i><i /></p>'],
])('%j is laid out as %j', (markup, expected) => {
  expect(laidOut(markup, styleOf(''))).toBe(expected)
})
