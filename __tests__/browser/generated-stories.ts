import fc from 'fast-check'

/** Pieces of text that markup, JavaScript or a replacement pattern gives a meaning to. */
const TRICKY = [
  ...[
    '"',
    "'",
    '`',
    '\\',
    '<',
    '>',
    '&',
    '&amp;',
    '&lt',
    '&#10;',
    '{',
    '}',
    '{{',
    '}}',
    '${x}',
    '$&',
    ';',
    '=',
  ],
  ...[
    '\n',
    '\r\n',
    '\t',
    ' ',
    '  ',
    '\u00a0',
    '\u2028',
    '\0',
    '\ud83d',
    '🎉',
    '日本',
    'a',
    'Save',
    ' in ',
    '//',
  ],
  ...['</script>', '</template>', '<!--', '-->', '<b>', 'new '],
]

const text = fc.array(fc.constantFrom(...TRICKY), { maxLength: 5 }).map((parts) => parts.join(''))
const key = fc.oneof(fc.constantFrom('a', 'class', 'two words', '1', 'constructor'), text)
const quoted = text.map((it) => JSON.stringify(it))
const number = fc.constantFrom('0', '-0', '1', '-1.5', '1e21', 'NaN', '-Infinity')

/** The code of a value. */
const { value } = fc.letrec<{ value: string }>((tie) => {
  const items = fc.array(tie('value'), { maxLength: 4 })
  const members = fc.array(fc.tuple(key, tie('value')), { maxLength: 4 })
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(
        quoted,
        number,
        fc.constantFrom('true', 'false', 'null', 'undefined', '7n', 'new Date(86400000)', '/a"[/]/g'),
      ),
      items.map((it) => `[${it}]`),
      items.map((it) => `new Set([${it}])`),
      members.map((it) => `{ ${it.map(([key, code]) => `${JSON.stringify(key)}: ${code}`)} }`),
      members.map((it) => `new Map([${it.map(([key, code]) => `[${JSON.stringify(key)}, ${code}]`)}])`),
    ),
  }
})

/** The code of a set of args. */
const args = fc
  .record({ label: quoted, default: quoted, maxRows: number, wide: fc.constantFrom('true', 'false'), value })
  .map((members) => `{ ${Object.entries(members).map(([name, code]) => `${name}: ${code}`)} }`)

/** Markup that reads args. Each piece that counts has state of its own, so that what is left out matters. */
const PIECES = [
  '<Probe :label="args.label" :wide="args.wide" :max-rows="args.maxRows" :value="args.value" />',
  '<Probe v-bind="args" />',
  '<Probe label="Own" v-bind="args" :wide="false" @pick="first++">{{ first }}</Probe>',
  '<Probe :value="[args.label, { value: args.value }]">{{ args.default }}</Probe>',
  '<Probe>\n  {{ args.label }}\n</Probe>',
  '<span :title="args.label" :class="args.default">{{args.label}}{{args.default}}</span>',
  '<b>{ {{ args.label }}&{{ args.default }}}</b>',
  '<i>{{ args.label + args.default }} {{ args.label.length - args.maxRows }}</i>',
  '<i :title=\'args.label + "!"\'>{{ args.maxRows.toFixed(1) }}</i>',
  '<u v-if="args.wide" class="loud">{{ describe(args.value) }}</u>\n<s v-else>{{ args.maxRows }}</s>',
  '<button class="quiet" @click="second += args.label">{{ second }} {{ echo }}</button>',
  '<button @click="args.wide = !args.wide">{{ args.wide }}</button>',
  '<input v-model="args.label" />',
  '<textarea :value="args.default" />',
  '<em v-for="(letter, at) in args.label" :key="at">{{ letter }}</em>',
  '<pre>\n {{ args.label }}\n</pre>',
]

const body = fc.oneof(
  { weight: 6, arbitrary: fc.uniqueArray(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 }) },
  { weight: 1, arbitrary: fc.constant([]) },
)

/** A story file with `count` stories, and sets of args to try on each. */
export function generateStories(seed: number, count: number, argsPerStory: number) {
  const stories = fc.sample(
    fc.tuple(body, fc.array(args, { minLength: argsPerStory, maxLength: argsPerStory })),
    {
      seed,
      numRuns: count,
    },
  )
  const tags = stories.map(([pieces], index) => {
    const markup = pieces.join('\n').replaceAll('\n', '\n      ')
    return `    <Story title="S${index}"${markup && ' v-slot="{ args }"'}>\n      ${markup}\n    </Story>`
  })
  const file = `<script setup>
import { computed, ref, watch } from 'vue'
import { describe } from './describe'
import Probe from './Probe.vue'

defineMeta({ title: 'Generated', component: Probe, args: { label: 'a', default: 'b', maxRows: 1 } })
const first = ref(0)
const second = ref('')
const changes = ref(0)
watch(second, () => changes.value++)
const echo = computed(() => changes.value)
</script>

<template>
  <Stories>
${tags.join('\n')}
  </Stories>
</template>

<style scoped>
.loud { padding-left: 2px }
.quiet { opacity: 0.5 }
</style>
`
  return { file, args: new Map(stories.map(([, args], index) => [`S${index}`, args])) }
}
