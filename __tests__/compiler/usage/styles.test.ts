import { blockOf, storyUsage } from './print'

const file = (markup: string, style: string, attributes = 'scoped') =>
  `<template>
<Story title="A" v-slot="{ args }">${markup}</Story>
<div class="frame"><Story title="B"><p id="b" class="a b"><Transition name="fade" /><b class="fade-enter fade-leave" /></p></Story></div>
</template>
<style ${attributes}>\n${style}\n</style>\n`

/** A line that starts with `-` is in the file but not in Usage. */
const cases: [behaviour: string, markup: string, style: string, attributes?: string][] = [
  [
    "drop another story's and a wrapper's",
    '<i class="a" />',
    '.a {}\n-.b {}\n-#b {}\n-p {}\n-.frame .a {}\n-.a.b {}',
  ],
  ['keep a list for one of its selectors', '<i class="a" />', '.b, .a:hover {}'],
  ['keep a class that no markup of the file has', '<i />', '.from-a-library {}\n:root {}\n* {}'],
  [
    'ask nothing of what is inside :not() and :deep()',
    '<i class="a" />',
    '.a:not(.b) {}\n.a :deep(.b) {}\n-.b :deep(.a) {}',
  ],
  [
    "keep a tag, and another story's class, for the root of a component",
    '<Child />',
    'p {}\n.b {}\n-#b {}\n-.frame {}',
  ],
  ['keep a class that a component is given', '<Child tone="b" />', '.b {}\n-.frame {}'],
  ['keep unscoped rules for the inside of a component', '<Child />', '.b {}', ''],
  ['drop unscoped rules for plain elements', '<i class="a" />', '.a {}\n-.b {}', ''],
  ['read bound classes', `<i :class="[{ a: on }, off ? 'c' : null]" />`, '.a {}\n-.b {}'],
  ['keep every class for an unknown one', '<i :class="`${args.a}`" />', '.a {}\n.b {}\n-p {}'],
  ['keep those of its transition', '<Transition name="pop" />', '.pop-enter-active {}\n-.frame {}'],
  [
    'drop an empty @media',
    '<i class="a" />',
    '@media print {\n  .a {}\n-  .b {}\n}\n-@media screen {\n-  .b {}\n-}',
  ],
  [
    'keep keyframes with their rule',
    '<i class="a" />',
    '.a { animation: x 1s }\n-.b { animation: y 1s }\n@keyframes x {}\n-@keyframes y {}\n@keyframes z {}',
  ],
  [
    'keep comments and spacing with their rule',
    '<i class="a" />',
    '-/* b */\n-.b {} /* b */\n-\n/* a */\n.a {} /* a */\n\n.a {}',
  ],
  [
    'keep the definitions of SCSS',
    '<i class="a" />',
    '$x: 1px;\n@mixin m {}\n// Of a.\n.a { .b { top: $x } }\n-.b { @include m; }',
    'lang="scss"',
  ],
  ['keep a rule that makes other selectors', '<i />', '.b { &-title {} }', 'lang="scss"'],
  [
    'keep a block for a nested selector that can match',
    '<i class="fade-enter-to" />',
    '.fade-enter { @media print { &-to {} } }\n-.fade-leave { &-to { i {} } }',
    'lang="scss"',
  ],
  ['keep a language that is not read whole', '<i />', '.b\n  top: 0', 'lang="sass"'],
  ['keep a module that is used', '<i :class="$style.c" />', '.c {}\n.d {}', 'module'],
]

test.each(cases)('styles %s', (...[, markup, style, attributes]) => {
  const usage = storyUsage(file(markup, style.replace(/^-/gm, ''), attributes))
  expect(blockOf('style', usage)).toBe(style.replace(/^-.*\n?/gm, '').trimEnd())
})

test.each([
  ['.b {}', 'scoped'],
  ['$x: 1px;\n.b {}', 'lang="scss"'],
  ['.c {}', 'module'],
])('a block of %j goes when nothing of it applies', (style, attributes) => {
  expect(storyUsage(file('<i />', style, attributes))).toBe('<template>\n  <i />\n</template>\n')
})

test('an arg can make a rule apply', () => {
  const text = file('<Child v-bind="args" />', '.frame {}')
  expect(blockOf('style', storyUsage(text))).toBe('')
  expect(blockOf('style', storyUsage(text, { args: { tone: 'frame' } }))).toBe('.frame {}')
  expect(blockOf('style', storyUsage(text, { args: { class: 'c frame' } }))).toBe('.frame {}')
})
