import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { emitCsfModule } from '../../../compiler/emit/csf-module'
import { VueSfcError } from '../../../contract/error'
import { modelOf } from '../../support/compile'
import { repository } from '../../support/folders'
import { createProject } from '../../support/project'

const template = (markup: string) => `<template>\n${markup}\n</template>\n`
const times = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, at) => text(at)).join('')
const stories = (count: number) =>
  template(times(count, (at) => `<Story title="S${at}" :args="{ a: ${at} }">a</Story>\n`))
const nested = (depth: number, open: string, close: string) =>
  template(`${open.repeat(depth)}<Story>a</Story>${close.repeat(depth)}`)
const matrix = (rows: number) =>
  template(
    `<Story v-slot="{ args }" :matrix="{ a: [${times(rows, (at) => `${at},`)}], b: [1, 2] }">a</Story>`,
  )
const script = (code: string, props = '') =>
  `<script setup>\n${code}\n</script>\n${template(`<Story ${props}>a</Story>`)}`
const MEGABYTE = 1024 * 1024

/** A file, and its number of stories or the code that refuses it. */
const cases: Record<string, [string, number | string]> = {
  'the most stories': [stories(2000), 2000],
  'a story too many': [stories(2001), 'LIMIT_EXCEEDED'],
  'nearly 5 MB of stories': [stories(90_000), 'LIMIT_EXCEEDED'],
  "a large file of the user's own Story component": [
    `<script setup>\nimport Story from './Story.vue'\nimport { Story as Ours } from 'storybook-addon-vue-sfc'\n</script>\n` +
      template(`<Ours>${times(3000, () => `<Story>${'word '.repeat(80)}</Story>`)}</Ours>`),
    1,
  ],
  'a loop of a billion': [template('<Story v-for="n in 1e9" :title="n">a</Story>'), 'LIMIT_EXCEEDED'],
  'the deepest chapters': [nested(64, '<Chapter title="C">', '</Chapter>'), 1],
  'a chapter too deep': [nested(65, '<Chapter title="C">', '</Chapter>'), 'LIMIT_EXCEEDED'],
  'the deepest wrappers': [nested(64, '<div>', '</div>'), 1],
  'wrappers without end': [nested(20_000, '<div>', '</div>'), 'LIMIT_EXCEEDED'],
  'the largest matrix': [matrix(500), 1],
  'a matrix too large': [matrix(501), 'LIMIT_EXCEEDED'],
  'nearly 5 MB of text': [template(`<Story>${'word '.repeat(MEGABYTE - 100)}</Story>`), 1],
  'more than 5 MB': [template(`<Story>${'word '.repeat(MEGABYTE)}</Story>`), 'LIMIT_EXCEEDED'],
  'brackets without end': [script(`const a = ${'['.repeat(50_000)}${']'.repeat(50_000)}`), 'LIMIT_EXCEEDED'],
  'a long chain of constants': [
    script(`const a0 = {}\n${times(5000, (at) => `const a${at + 1} = [a${at}]\n`)}`, ':args="{ a5000 }"'),
    1,
  ],
  'a title that doubles': [
    script(`const a0 = 'a'\n${times(60, (at) => `const a${at + 1} = a${at} + a${at}\n`)}`, ':title="a60"'),
    'DYNAMIC_TITLE',
  ],
  'an object that doubles': [
    script(
      `const a0 = { t: 1 }\n${times(60, (at) => `const a${at + 1} = { t: a${at}.t * a${at}.t }\n`)}`,
      ':title="a60.t"',
    ),
    1,
  ],
}

test.each(Object.entries(cases))('%s is read or refused within a 512 MB heap', (_, [text, outcome]) => {
  const project = createProject({ 'A.stories.vue': text })
  const program = `
    const { loadStoryFile } = require(${JSON.stringify(join(repository, 'dist/host/story-cache.js'))})
    try {
      console.log(loadStoryFile(process.cwd(), 'A.stories.vue', { packageImports: {} }).build().stories.length)
    } catch (error) {
      console.log(error.code ?? error)
    }`
  // The timeout only ends a hang.
  const options = { cwd: project.root, encoding: 'utf8', timeout: 100_000 } as const
  expect(execFileSync(process.execPath, ['--max-old-space-size=512', '-e', program], options)).toBe(
    `${outcome}\n`,
  )
})

test('a damaged story file gives a module, or an error of ours at a place in the file', () => {
  const seeds = ['demo/src/components', 'cases/src/format', 'cases/src/features'].flatMap((folder) => {
    const path = join(repository, 'fixtures', folder)
    const names = readdirSync(path).filter((name) => name.endsWith('.stories.vue'))
    return names.map((name) => readFileSync(join(path, name), 'utf8').split(/(?=[\s<:"])/))
  })
  const extras = [
    '<Story>',
    '</Story>',
    '<Story/>',
    ' v-slot',
    ' #render',
    ' v-for',
    ' v-for="a"',
    ' v-for="(,a) in 2"',
  ]
  const more = [
    ' v-bind',
    ' :[a]="b"',
    ' :meta="1"',
    ' v-pre',
    ' v-model',
    '{{}}',
    ' await',
    '...',
    ' :title',
    '\0',
    '&#0;',
  ]
  const piece = fc.constantFrom(...new Set(seeds.flat()), '')
  // Other damage leaves `args` unbound too rarely, so a change to any fixture could lose that outcome.
  const strayArgs = fc.constantFrom(' {{ args.a }}', ' :id="args.a"', ' :args="args"')
  const insert = fc.oneof(piece, fc.constantFrom('', ...extras, ...more), strayArgs)
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), insert), { minLength: 1, maxLength: 3 })
  const outcomes = new Set<string>()

  fc.assert(
    fc.property(fc.constantFrom(...seeds), edits, ([...pieces], edits) => {
      for (const [at, count, text] of edits) pieces.splice(at % pieces.length, count, text)
      const text = pieces.join('')
      try {
        const file = modelOf(text)
        const host = { runtime: 'a', sfc: 'b', makeTitle: (title = 'Auto') => title, isHot: true }
        emitCsfModule(file, { ...host, readIncluded: () => file.source })
        outcomes.add('module')
      } catch (error) {
        if (!(error instanceof VueSfcError)) throw error
        expect(error.place!.line).toBeLessThanOrEqual(text.split('\n').length)
        outcomes.add(error.code)
      }
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 8), numRuns: Number(process.env.FUZZ_RUNS ?? 2000) },
  )
  expect([...outcomes]).toEqual(
    expect.arrayContaining(['module', 'SYNTAX_ERROR', 'UNKNOWN_PROP', 'UNBOUND_ARGS']),
  )
})
