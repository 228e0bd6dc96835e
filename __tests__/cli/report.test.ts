import { readMigrateArguments } from '../../cli/arguments'
import type { Note } from '../../cli/convert/conversion'
import type { Converted } from '../../cli/plan'
import { reportOf } from '../../cli/report'

const layouts = [1, 2, 3, 4, 5, 6].map((line): Note => ({ file: 'A.vue', line, text: 'No layout.' }))
const controls = ['a', 'b'].map((subject): Note => ({
  file: 'A.vue',
  line: 9,
  text: 'No control.',
  subject,
  needsAction: true,
}))
const converted = {
  job: { path: '/app/A.vue', target: '/app/B.vue' },
  text: '',
  notes: [...layouts, { file: 'A.vue', line: 7, text: 'No icon.' }, ...controls, ...controls],
} as Converted

const report = (...args: string[]) =>
  reportOf('/app', readMigrateArguments(args)!, {
    converted: [converted],
    left: ['C', 'D'].map((it) => ({ file: `${it}.vue`, line: 2, text: 'Too odd.' })),
    done: 0,
    updated: [],
    advice: ['Move the setup.'],
    changes: [],
  })

test('equal notes are one group, and what needs action comes first', () => {
  expect(report('--write')).toBe(`Written
  A.vue → B.vue

Left 2 files as they are
  Too odd.
    C.vue:2
    D.vue:2

For you to do
  Move the setup.
  No control.
    A.vue:9  a
    A.vue:9  b

Notes
  No layout.
    A.vue:1
    A.vue:2
    A.vue:3
    and 3 more, which --print lists
  A.vue:7  No icon.

Converted 1 of 3 files.
`)
})

test('--print lists every place', () => {
  expect(report('--print')).toContain('A.vue:5\n    A.vue:6\n')
})
