import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { repository } from '../support/folders'

/** The rules that ESLint reports for `code` as the text of the file `path`. */
function brokenRules(path: string, code: string): string[] {
  const eslint = join(repository, 'node_modules/eslint/bin/eslint.js')
  const args = [eslint, '--stdin', '--stdin-filename', path, '--format', 'json']
  const { stdout } = spawnSync(process.execPath, args, { cwd: repository, input: code, encoding: 'utf8' })
  return JSON.parse(stdout)[0].messages.map(({ ruleId }: { ruleId: string }) => ruleId)
}

test('ESLint refuses a type import against the layers, and a file system in the compiler', () => {
  const code = `export type { StoryFile } from '../model/model'\nexport { readFileSync } from 'node:fs'\n`
  expect(brokenRules('compiler/text/new.ts', code)).toEqual(['imports/layers', 'no-restricted-imports'])
})

test('ESLint refuses a cycle that only a type import closes', () => {
  const code = `export type { TextBuilder } from './text-builder'\n`
  expect(brokenRules('compiler/text/source-text.ts', code)).toEqual(['imports/no-cycle'])
})
