// Saves random changes to random files. The result is judged by running its fields, not by the compiler's reading.
import type { ElementNode, SimpleExpressionNode } from '@vue/compiler-core'
import fc from 'fast-check'
import { camelize } from 'vue'
import { parse } from 'vue/compiler-sfc'
import { ATTRIBUTE, elementsIn, staticArgument } from '../../../compiler/sfc/template'
import { normalizeText } from '../../../compiler/text/source-text'
import { modelOf } from '../../support/compile'
import { save, type Args } from './save'

const settings = { seed: Number(process.env.FUZZ_SEED ?? 14), numRuns: Number(process.env.FUZZ_RUNS ?? 200) }

const AWKWARD = [
  ...[
    '"',
    "'",
    '`',
    '\\',
    '&',
    '&amp;',
    '&copy',
    '&#39;',
    '{{ a }}',
    '${a}',
    '</script>',
    '</template>',
    '-->',
  ],
  ...['\n', '\r', '\t', '  ', '\0', '\u2028', '\uFEFF', '\uD800', '🎉', './a.png', '//', '/*', '$&', '='],
]
const text = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ maxLength: 4 })), { maxLength: 4 })
  .map((it) => it.join(''))
const PROPS = ['label', 'maxRows', 'list', 'user']
const key = fc.oneof(fc.constantFrom('a', 'b', 'a-b', '1', 'class', 'constructor', '__proto__'), text)
const number = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true })).map((it) => it + 0)
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(text, number, fc.boolean(), fc.constant(null), fc.date({ noInvalidDate: true })),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
  ),
}))

const SCOPE = {
  base: { label: 'Base', user: { a: 1, b: 2 } },
  fields: { args: { maxRows: 7 } },
  outside: { label: 'Outside', list: [9] },
  list: [1, 2],
}

/** An object in one of the layouts that people write. `¶` is a line end, and `→` a level of indentation. */
const objectCode = (members: fc.Arbitrary<string[]>, [open, close] = '{}') =>
  fc
    .tuple(members, fc.constantFrom(' ', '', '¶→→→→', ' /* c */ ', ' // c¶→→→→'), fc.boolean())
    .map(
      ([members, gap, hasComma]) =>
        open + gap + members.join(`,${gap}`) + (hasComma && members.length > 0 ? ',' : '') + gap + close,
    )
const list = objectCode(fc.subarray(['1', "'&lt;two&gt;'", 'base.label', '{ a: 1 }', '(3)']), '[]')
const user = objectCode(fc.shuffledSubarray(['a: 1', "'a-b': 'x'", 'b: list', '...base.user']))
const literal = objectCode(
  fc
    .tuple(list, user)
    .chain(([list, user]) =>
      fc.shuffledSubarray([
        "label: 'Own &amp; more'",
        'maxRows: 2',
        `list: ${list}`,
        `user: ${user}`,
        '...base',
        '...outside',
        "['b']: 0",
      ]),
    ),
)
const argsCode = fc.oneof(
  literal,
  literal,
  fc.constantFrom('base', 'outside', '{ list }', '(list, base)', 'list ? base : outside'),
)
const optional = (code: fc.Arbitrary<string>) => fc.option(code, { nil: undefined, freq: 2 })

const story = fc
  .record({
    args: optional(argsCode.map((code) => `:args="${code}"`)),
    meta: optional(
      fc.oneof(
        fc.constant(':meta="fields"'),
        argsCode.map((code) => `:meta="{ args: ${code} }"`),
      ),
    ),
    wired: optional(
      fc
        .shuffledSubarray(['label="Wired"', ':max-rows="3"', ':list="[4, 5]"', 'class="c"'])
        .map((it) => it.join(' ')),
    ),
    gap: fc.constantFrom(' ', '¶→→→'),
  })
  .map(({ args, meta, wired, gap }) => {
    const props = ['<Story', 'title="A"', args, meta].filter(Boolean).join(gap)
    return wired === undefined ? `${props} />` : `${props}>¶→→→<!-- c --><Chip ${wired} />¶→→</Story>`
  })

const file = fc
  .record({
    story,
    isInChapter: fc.boolean(),
    bom: fc.constantFrom('', '\uFEFF'),
    newline: fc.constantFrom('\n', '\r\n'),
    indent: fc.constantFrom('  ', '    ', '\t'),
    swapsQuotes: fc.boolean(),
  })
  .map(({ story, isInChapter, bom, newline, indent, swapsQuotes }) => {
    const styled = (text: string) =>
      text
        .replaceAll('¶', newline)
        .replaceAll('→', indent)
        .replace(/["']/g, (quote) => (swapsQuotes === (quote === '"') ? "'" : '"'))
    const constants = (['base', 'fields', 'list'] as const).map(
      (name) => `const ${name} = ${JSON.stringify(SCOPE[name])}`,
    )
    const [open, close] = isInChapter
      ? ['<Chapter title="In" :args="{ list: [0] }">', '</Chapter>']
      : ['', '']
    const head = styled(
      `${bom}<script setup>¶import Chip from './Chip.vue'¶import { outside } from './data'¶${constants.join('¶')}¶</script>¶` +
        `<template>¶→<Stories title="Test" :component="Chip" :args="{ maxRows: 1 }">${open}¶→→`,
    )
    const tail = styled(`¶→→<Story title="Last" :args="base" />${close}¶→</Stories>¶</template>¶`)
    return { head, tag: styled(story), tail, newline, storyId: isInChapter ? 'test-in--a' : 'test--a' }
  })

/** The args of each story, by running the code of its tags. */
function argsOfStories(text: string): Args[] {
  const elements = elementsIn(parse(normalizeText(text)).descriptor.template!.ast!.children)
  const run = (code: string) =>
    new Function(...Object.keys(SCOPE), `return (${code}\n)`)(...Object.values(SCOPE))
  const propsOf = (element?: ElementNode) =>
    Object.fromEntries(
      (element?.props ?? []).flatMap((prop) => {
        if (prop.type === ATTRIBUTE)
          return prop.name === 'class' ? [] : [[camelize(prop.name), prop.value?.content ?? '']]
        const name = camelize(staticArgument(prop)!)
        return name === 'component' ? [] : [[name, run((prop.exp as SimpleExpressionNode).content)]]
      }),
    )
  const named = (tag: string, among = elements) => among.filter((element) => element.tag === tag)
  const inherited = { ...propsOf(named('Stories')[0]).args, ...propsOf(named('Chapter')[0]).args }
  return named('Story').map((story) => {
    const { args, meta } = propsOf(story)
    return { ...inherited, ...propsOf(named('Chip', elementsIn(story.children))[0]), ...meta?.args, ...args }
  })
}

/** What a user can do to one arg: set it, unset it, or change a part of it. */
const action = fc.oneof(
  value.map((value) => () => value),
  fc.constant(() => undefined),
  fc
    .tuple(fc.nat(3), fc.nat(2), fc.array(value, { maxLength: 2 }), key)
    .map(([at, count, values, name]) => (old: unknown) => {
      if (Array.isArray(old)) return old.toSpliced(at, count, ...values)
      const entries = Object.entries(typeof old === 'object' ? { ...old } : {})
      return Object.fromEntries(
        entries.toSpliced(at, count, ...values.map((it): [string, unknown] => [name, it])),
      )
    }),
)
const actions = fc.array(
  fc.tuple(fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...PROPS) }, key), action),
  { maxLength: 4 },
)

/** JSON tells a date from its text by the mark, and compares objects from any realm in any order of keys. */
const comparable = (value: unknown): unknown =>
  value instanceof Date
    ? { date: value.getTime() }
    : Array.isArray(value)
      ? value.map(comparable)
      : value && typeof value === 'object'
        ? Object.entries(value)
            .filter(([, it]) => it !== undefined)
            .sort(([a], [b]) => (a < b ? -1 : 1))
            .map(([name, it]) => ({ name, is: comparable(it) }))
        : value

test('a saved story has the args that were asked for, and nothing else in the file changes', () => {
  const newName = fc.option(fc.stringMatching(/^[A-Z][a-zA-Z0-9]{4,9}$/), { nil: undefined, freq: 2 })
  fc.assert(
    fc.property(file, actions, newName, ({ head, tag, tail, newline, storyId }, actions, newName) => {
      const [before, last] = argsOfStories(head + tag + tail) as [Args, Args]
      const own = (name: string) => (Object.hasOwn(before, name) ? before[name] : undefined)
      const changed = Object.fromEntries(actions.map(([name, act]) => [name, act(own(name))]))
      const after = { ...before, ...changed }
      const { text, copy } = save(head + tag + tail, before, newName ? after : changed, {
        storyId,
        newName,
        props: PROPS,
      })

      expect(comparable(argsOfStories(text))).toEqual(
        comparable(newName ? [before, after, last] : [after, last]),
      )
      const start = newName ? head + tag : head
      expect([text.slice(0, start.length), text.slice(-tail.length)]).toEqual([start, tail])
      expect(text.replaceAll(newline, '')).not.toMatch(/[\r\n]/)
      expect(copy?.exportName.replace(/^In/, '')).toBe(
        newName?.replace(storyId === 'test--a' ? /^In/ : /^/, ''),
      )
      // The SFC that Vue gets has the fields in a script, which no text may end early.
      expect(parse(modelOf(text).build().sfc.text).errors).toEqual([])
      if (!newName) expect(save(text, after, changed, { storyId, props: PROPS }).text).toBe(text)
    }),
    settings,
  )
})

test('changing one text replaces that text alone', () => {
  fc.assert(
    fc.property(file, ({ head, tag, tail, storyId }) => {
      const [before] = argsOfStories(head + tag + tail) as [Args]
      const written = { Wired: 'Wired', 'Own & more': 'Own &amp; more' }[String(before.label)]
      // Behind a spread from another file, only running the file would tell which label wins.
      fc.pre(!!written && !/outside|list \?|list, base/.test(tag))
      const { text } = save(head + tag + tail, before, { label: 'New' }, { storyId })
      const choices = [...tag.matchAll(RegExp(written!, 'g'))].map(
        ({ index }) => head + tag.slice(0, index) + 'New' + tag.slice(index + written!.length) + tail,
      )
      expect(choices).toContain(text)
    }),
    { ...settings, numRuns: settings.numRuns / 4 },
  )
})
