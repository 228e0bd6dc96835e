import fc from 'fast-check'
import { highlightLines } from '../../addon-panel/highlight'
import { textChunks } from '../../addon-panel/text-chunks'

function kindsOf(word: string, text: string, language = 'vue') {
  return highlightLines(text, language)
    .flat()
    .find((piece) => piece.text.trim() === word)?.kinds
}

test.each([
  ['TypeScript in a script', 'interface', '<script setup lang="ts">interface A {}</script>', 'keyword'],
  [
    'a script whose attribute holds >',
    'const',
    '<script generic="T extends A<B>">const a</script>',
    'keyword',
  ],
  ['JSX in a script', 'b', '<script lang="tsx">const a = <b />\n</script>', 'tag'],
  ['a directive', '@click.stop', '<a @click.stop="go()" />', 'attr-name'],
  ["a directive's expression", 'go', '<a @click.stop="go()" />', 'function'],
  ['an interpolation', '1', '<p>{{ a < 1 }}</p>', 'number'],
  ['a style', 'color', '<style scoped>a { color: red }</style>', 'property'],
  ['a script in a comment', '<!-- <script>a</script> -->', '<!-- <script>a</script> -->', 'comment'],
])('highlights %s', (_, word, text, kind) => {
  expect(kindsOf(word, text)).toContain(kind)
})

test.each([
  ['ts', 'type', 'type A = 1', 'keyword'],
  ['tsx', 'b', 'f(<b />)', 'tag'],
  ['css', 'color', 'a { color: red }', 'property'],
  ['json', '"a"', '{ "a": 1 }', 'property'],
  ['md', 'Title', '# Title', 'title'],
])('highlights a .%s file', (language, word, text, kind) => {
  expect(kindsOf(word, text, language)).toContain(kind)
})

test('keeps every character, and one entry per line, in any language', () => {
  const fragments = [
    '<script>',
    '</script>',
    '<style>',
    '<a :b="',
    '"',
    '>',
    '{{',
    '}}',
    '`',
    '<!--',
    '-->',
    '```js',
  ]
  const texts = fc.array(fc.constantFrom(...fragments, '\n', '\r\n', ' ', '\u00a0', '&amp;', '🎉', 'a'), {
    maxLength: 30,
  })
  fc.assert(
    fc.property(
      texts,
      fc.constantFrom('vue', 'tsx', 'md', 'scss', 'json', 'unknown', 'extend'),
      (parts, language) => {
        const text = parts.join('')
        const lines = highlightLines(text, language).map((line) => line.map((piece) => piece.text).join(''))
        expect(lines).toEqual(text.split(/(?<=\n)/).filter(Boolean))
      },
    ),
    { seed: 1, numRuns: 1000 },
  )
})

test('cuts a very long line into chunks, never inside a character', () => {
  const text = `a${'🎉'.repeat(100_000)}`
  const chunks = textChunks(text, []).map((chunk) => chunk.text)
  expect(chunks.length).toBeGreaterThan(2)
  expect(chunks.join('')).toBe(text)
  expect(chunks.filter((chunk) => /\p{Surrogate}/u.test(chunk))).toEqual([])
})
