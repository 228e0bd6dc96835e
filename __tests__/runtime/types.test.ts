import { spawnSync } from 'node:child_process'
import { FIELDS } from '../../compiler/model/fields'
import { copyFixture, type Project } from '../support/project'
import { markedErrors, reportedErrors } from '../support/type-errors'

function check({ root }: Project, tsconfig: string) {
  const args = [require.resolve('vue-tsc/bin/vue-tsc.js'), '--noEmit', '-p', tsconfig]
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' })
  return reportedErrors(stdout + stderr)
}

/** Fails to compile unless the tag's type has the compiler's fields, and no other. */
const sameFields = (tag: string, fields: string[]) => `
type ${tag}Field = Exclude<keyof Parameters<typeof tags.${tag}>[0], 'meta' | 'key' | '__scope'>
export const ${tag}: Record<${tag}Field, 1> = { ${fields.map((field) => `${field}: 1`).join(', ')} }`

test('with the plugin, each mistake fails at its own line, and the tags take the fields that the compiler takes', () => {
  const project = copyFixture('hosts/types').write({
    'typed/fields.ts': [
      "import type * as tags from 'storybook-addon-vue-sfc'",
      ...Object.entries(FIELDS).map(([tag, fields]) => sameFields(tag, fields)),
    ].join('\n'),
  })
  expect(check(project, 'typed')).toEqual(markedErrors(project, 'typed', 'plugin'))
})

test('without the plugin, fewer mistakes are found and correct templates pass', () => {
  const project = copyFixture('hosts/types')
  expect(check(project, 'typed/tsconfig.no-plugin.json')).toEqual(
    markedErrors(project, 'typed', 'no-plugin', ['importer.ts']),
  )
})

test('the demo is clean', () => {
  expect(check(copyFixture('demo'), '.')).toEqual({})
})
