import { errorOf, indexOf } from '../../support/compile'

const template = (markup: string) => `<template>\n${markup}\n</template>\n`
const setup = (code: string, markup: string) =>
  `<script setup lang="ts">\n${code}\n</script>\n${template(markup)}`
const withArgs = (code: string, args = '{ a: value }') => setup(code, `<Story :args="${args}">a</Story>`)

/** Each case marks the place of its error with ‸. */
const cases: [behaviour: string, code: string, text: string, mentions?: string][] = [
  ['a title from a call', 'DYNAMIC_TITLE', template('<Story ‸:title="label()">a</Story>'), 'title="Primary"'],
  ['an imported title', 'DYNAMIC_TITLE', setup("import { t } from './t'", '<Story ‸:title="t">a</Story>')],
  ['a title in a let', 'DYNAMIC_TITLE', setup("let t = 'a'", '<Story ‸:title="t">a</Story>')],
  [
    'a title that is changed later',
    'DYNAMIC_TITLE',
    setup("const m = { title: 'a' }\nm.title = 'b'", '<Stories ‸:meta="m" />'),
  ],
  [
    'a dynamic title in a macro',
    'DYNAMIC_TITLE',
    setup('defineMeta({ ‸title: name() })', '<Story>a</Story>'),
  ],
  ['an imported meta', 'DYNAMIC_TITLE', setup("import meta from './m'", '<Stories ‸:meta="meta" />')],
  [
    'titles that define each other',
    'DYNAMIC_TITLE',
    setup('const a = b, b = a', '<Story ‸:title="a">a</Story>'),
  ],
  ['dynamic tags', 'DYNAMIC_TAGS', template('<Story ‸:tags="[tag()]">a</Story>')],
  [
    'an imported list',
    'DYNAMIC_LIST',
    setup("import { l } from './l'", '<Story ‸v-for="a in l" :title="a" />'),
  ],
  [
    'a list that grows',
    'DYNAMIC_LIST',
    setup("const l = ['a']\nl.push('b')", '<Story ‸v-for="a in l" :title="a" />'),
  ],
  ['an empty list', 'DYNAMIC_LIST', template('<Story ‸v-for="a in []" :title="a" />')],
  ['v-if on a story', 'CONDITIONAL_STORY', template('<Story ‸v-if="on">a</Story>')],
  ['v-if on a wrapper', 'CONDITIONAL_STORY', template('<div ‸v-if="on"><Story>a</Story></div>')],
  ['v-for on a chapter', 'CONDITIONAL_STORY', template('<Chapter ‸v-for="a in 2" title="A" />')],
  [
    'v-for around a story',
    'CONDITIONAL_STORY',
    template('<template ‸v-for="a in 2"><Story>a</Story></template>'),
  ],
  ['a story in a story', 'MISPLACED_TAG', template('<Story><p>‸<Story title="B">b</Story></p></Story>')],
  [
    'a story in #render',
    'MISPLACED_TAG',
    template('<Stories><template #render>‸<Story /></template></Stories>'),
  ],
  ['a story beside <Stories>', 'MISPLACED_TAG', template('<Stories />\n‸<Story>a</Story>')],
  ['<Stories> in a wrapper', 'MISPLACED_TAG', template('<div>‸<Stories /></div>')],
  ['a second untitled story', 'MISSING_TITLE', template('<Story>a</Story>\n‸<Story>b</Story>')],
  ['an untitled chapter', 'MISSING_TITLE', template('‸<Chapter><Story>a</Story></Chapter>')],
  ['an empty title', 'INVALID_TITLE', template('<Story ‸title=" ">a</Story>')],
  ['a chapter of punctuation', 'INVALID_TITLE', template('<Chapter ‸title="???"><Story>a</Story></Chapter>')],
  [
    'C++ and C#',
    'ID_COLLISION',
    template('<Story title="C++">a</Story>\n<Story ‸title="C#">b</Story>'),
    '"C++" on line 2',
  ],
  ['a story called Docs', 'ID_COLLISION', template('<Story ‸title="Docs">a</Story>'), 'the docs page'],
  ['one title for a whole loop', 'ID_COLLISION', template('<Story v-for="n in 2" ‸title="A">a</Story>')],
  [
    'export names that meet across a chapter',
    'ID_COLLISION',
    template('<Story title="A b">a</Story><Chapter title="A"><Story ‸title="B">b</Story></Chapter>'),
    'export name AB',
  ],
  ['a misspelt prop', 'UNKNOWN_PROP', template('<Story ‸:arg-type="{}">a</Story>'), '"argTypes"?'],
  [
    'a misspelt meta field',
    'UNKNOWN_PROP',
    setup("defineMeta({ ‸titel: 'A' })", '<Story>a</Story>'),
    '"title"?',
  ],
  ['a listener on a story', 'UNKNOWN_PROP', template('<Story ‸@click="a">a</Story>')],
  ['a matrix on a chapter', 'UNKNOWN_PROP', template('<Chapter title="A" ‸:matrix="{}" />')],
  [
    'a misspelt slot',
    'UNKNOWN_SLOT',
    template('<Stories><template ‸#rendr>a</template></Stories>'),
    '"render"?',
  ],
  ['a slot of the component', 'UNKNOWN_SLOT', template('<Story><template ‸#footer>a</template></Story>')],
  ['a misspelt slot prop', 'UNKNOWN_SLOT', template('<Story v-slot="{ ‸arg }">a</Story>'), '"args"?'],
  [
    'markup beside #default',
    'UNKNOWN_SLOT',
    template('<Story><template #default>a</template>‸<p /></Story>'),
  ],
  [
    'args without v-slot',
    'UNBOUND_ARGS',
    template('<Story><p :title="1 + ‸args.a" /></Story>'),
    'v-slot="{ args }"',
  ],
  [
    'context that is not bound',
    'UNBOUND_ARGS',
    template('<Story v-slot="{ args }">{{ ‸context.id }}</Story>'),
  ],
  ['args in a wrapper', 'UNBOUND_ARGS', template('<p :id="‸args.a"><Story v-slot="{ args }">a</Story></p>')],
  ['args in a field', 'UNBOUND_ARGS', template('<Story :args="{ ...‸args }">a</Story>')],
  [
    'a ref',
    'FIELD_USES_STATE',
    withArgs("import { ref } from 'vue'\nconst value = ref(1)", '{ a: ‸value }'),
    'ref()',
  ],
  ['a renamed ref', 'FIELD_USES_STATE', withArgs("import { ref as r } from 'vue'\nconst v = r(1)", '‸v')],
  [
    'Vue.reactive',
    'FIELD_USES_STATE',
    withArgs("import * as Vue from 'vue'\nconst v = Vue.reactive({})", '‸v'),
  ],
  ['a let', 'FIELD_USES_STATE', withArgs('let v = {}', '‸v'), 'declared with let'],
  ['an awaited value', 'FIELD_USES_STATE', withArgs('const v = await load()', '‸v'), 'awaited'],
  ['an injection', 'FIELD_USES_STATE', withArgs("const v = inject('a')", '‸v')],
  ['a composable', 'FIELD_USES_STATE', withArgs("import { useA } from './a'\nconst { v } = useA()", '‸v')],
  [
    'a function that makes state',
    'FIELD_USES_STATE',
    withArgs('const a = () => ref(), b = () => a(), v = b()', '‸v'),
  ],
  ['refs made in a loop', 'FIELD_USES_STATE', withArgs('const v = [1].map((n) => ref(n))', '{ ‸v }')],
  [
    'a play function that reads state',
    'FIELD_USES_STATE',
    setup('const n = ref(0)\nfunction play() { n.value++ }', '<Story :play="‸play">a</Story>'),
    'depends on n',
  ],
  ['state made in the field', 'FIELD_USES_STATE', withArgs('', '{ a: ‸ref(1) }')],
  ['state in a macro', 'FIELD_USES_STATE', setup('let a\ndefineArgs({ ‸a })', '<Story>a</Story>')],
  [
    'Options API data',
    'FIELD_USES_STATE',
    `<script>export default { data: () => ({ n: 1 }) }</script>\n${template('<Story :args="{ ‸n }">a</Story>')}`,
  ],
  [
    'a slot prop of a wrapper',
    'FIELD_USES_STATE',
    template('<Theme v-slot="{ t }"><Story :args="‸t">a</Story></Theme>'),
  ],
  ['a macro in a function', 'MISPLACED_MACRO', setup('function f() { ‸defineArgs({}) }', '<Story>a</Story>')],
  ['a macro in the template', 'MISPLACED_MACRO', template('<Story :args="‸defineArgs({})">a</Story>')],
  ['a field without its colon', 'INVALID_FIELD', template('<Story ‸args="{ a: 1 }">a</Story>'), ':args='],
  ['an empty field', 'INVALID_FIELD', template('<Story ‸:args="">a</Story>')],
  ['args that are a list', 'INVALID_FIELD', template('<Story ‸:args="[]">a</Story>')],
  ['a title and a name', 'INVALID_FIELD', template('<Story title="A" ‸name="B">a</Story>')],
  [':story beside a body', 'INVALID_FIELD', template('<Story ‸:story="A">a</Story>')],
  ['a matrix that args do not reach', 'INVALID_FIELD', template('<Story ‸:matrix="{ a: [1] }">a</Story>')],
  [
    'an axis that is no list',
    'INVALID_FIELD',
    template('<Story v-slot="{ args }" ‸:matrix="{ a: 1 }">a</Story>'),
  ],
  ['no body and no component', 'NOTHING_TO_RENDER', template('‸<Story title="A" />')],
  ['Pug', 'TEMPLATE_NOT_HTML', '‸<template lang="pug">Story a</template>', '*.story.vue'],
  ['a template in another file', 'TEMPLATE_NOT_HTML', '‸<template src="./a.html" />'],
  ['two docs blocks', 'DUPLICATE_BLOCK', `${template('')}<docs>a</docs>\n‸<docs>b</docs>`],
  ['an unclosed story', 'SYNTAX_ERROR', template('‸<Story>a')],
  ['a broken script', 'SYNTAX_ERROR', setup('const a = 1\nconst ‸= 2', '')],
  [
    'an unclosed string',
    'SYNTAX_ERROR',
    template('<Story>a</Story>') + "<script setup>\nconst a = 1\nconst b = ‸'b\n</script>",
    'Unterminated string',
  ],
  ['a bad escape in a string', 'SYNTAX_ERROR', setup("const a = 1\nconst b = '\\x‸zz'", '')],
  [
    'an unclosed template literal',
    'SYNTAX_ERROR',
    setup('const a = 1\nconst b = ‸`b\nconst c = 3', ''),
    'Unterminated template',
  ],
  [
    'an unclosed template literal before another',
    'SYNTAX_ERROR',
    setup('const a = `\n<a />\n`\nf({ b: ‸`b ${a} })\nconst c = `<c />`', ''),
    'Unterminated template',
  ],
  [
    'an unclosed template literal of many lines',
    'SYNTAX_ERROR',
    setup('const a = 1\nconst b = ‸`\n<b>b</b>\n', ''),
    'Unterminated template',
  ],
  [
    'an unclosed template literal of many lines before another',
    'SYNTAX_ERROR',
    setup('const b = ‸`\n<b>b</b>\nconst c = `\n<c />\n`\n', ''),
    'Unterminated template',
  ],
  [
    'a mistake after a template literal of many lines',
    'SYNTAX_ERROR',
    setup('const a = `\na\n`\nconst ‸= 2', ''),
  ],
  ['a broken expression', 'SYNTAX_ERROR', template('<Story :args="‸{ a: }">a</Story>')],
  ['TypeScript without lang', 'SYNTAX_ERROR', '<script setup>const a‸: number = 1</script>', 'lang="ts"'],
]

test.each(cases)('refuses %s with %s, at its place', (...[, code, marked, mentions]) => {
  const before = marked.slice(0, marked.indexOf('‸')).split('\n')
  const { message } = errorOf(() => indexOf(marked.replace('‸', '')))
  expect(message.split('\n')[0]).toBe(
    `[vue-sfc] ${code} src/Test.stories.vue:${before.length}:${before.at(-1)!.length + 1}`,
  )
  if (typeof mentions === 'string') expect(message).toContain(mentions)
})

test('shows the line, marks the place and gives the fix', () => {
  expect(errorOf(() => indexOf(template('\t<Story :title="label()">a</Story>'))).message).toBe(
    [
      '[vue-sfc] DYNAMIC_TITLE src/Test.stories.vue:2:9',
      "A story's title must be known without running the file.",
      '  2 | \t<Story :title="label()">a</Story>',
      '    | \t       ^^^^^^^^^^^^^^^^',
      'Write it as text: title="Primary".',
    ].join('\n'),
  )
})

test.each([
  [
    'a decorator that makes state when it is mounted',
    'const value = () => ({ setup: () => ({ n: ref(0) }) })',
  ],
  [
    'a decorator that calls a Storybook hook',
    "import { useArgs } from 'a'\nconst value = (story) => story(useArgs())",
  ],
  ['a function of the user’s that is called ref', 'const ref = (a) => a\nconst value = ref(1)'],
  ['a local name that hides state', 'const n = ref(0)\nconst value = (n) => n + 1'],
  ['a constant beside state', 'const n = ref(0), value = 1'],
  ['a constant that is typed by state', 'const n = ref(0)\nconst value = 1 as typeof n.value'],
  ['a constant after an await', 'await load()\nconst value = 1'],
])('lets a field use %s', (_, code) => {
  expect(indexOf(withArgs(code)).entries).toHaveLength(1)
})

test.each([
  ['the script', setup('const args = {}', '<Story>{{ args }}</Story>')],
  ['a loop', template('<Story><p v-for="args in 2">{{ args }}</p></Story>')],
  ['a slot inside the body', template('<Story><List v-slot="{ context }">{{ context }}</List></Story>')],
  [
    'the Options API',
    `<script>export default { computed: { args() {} } }</script>${template('<Story>{{ args }}</Story>')}`,
  ],
])('lets markup read an args or context that %s binds', (_, text) => {
  expect(indexOf(text).entries).toHaveLength(1)
})

test.each([
  ['an empty file', '', ['NO_STORIES']],
  ['a file with no story yet', template('<Stories title="A" />'), ['NO_STORIES']],
  [
    'a macro value that is passed nowhere',
    setup('const a = defineArgs({})', '<Story>a</Story>'),
    ['UNUSED_MACRO'],
  ],
  [
    'a macro value that is passed through another',
    withArgs('const a = defineArgs({}), value = { ...a }'),
    [],
  ],
])('warns rightly of %s', (_, text, codes) => {
  expect(indexOf(text).warnings.map(({ code }) => code)).toEqual(codes)
})

test('warns where a docs page is lost because autodocs is off', () => {
  const { entries, warnings } = indexOf(`${template('<Story>a</Story>')}<docs>Hi</docs>`, { isOn: false })
  expect([entries.length, warnings.map(({ code }) => code)]).toEqual([1, ['AUTODOCS_OFF']])
})
