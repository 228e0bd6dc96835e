import { readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { join } from 'node:path'
import { repository } from '../support/folders'

const read = (name: string) => readFileSync(join(repository, 'dist/compiler/prose', name), 'utf8')

test('the built package holds its own micromark, with its licence', () => {
  const required = Array.from(read('mdx-compiler.js').matchAll(/\brequire\("(.+?)"\)/g), ([, name]) => name!)
  expect(required.filter((name) => !isBuiltin(name))).toEqual([])
  expect(read('mdx-compiler.licenses.txt')).toMatch(/^micromark [\d.]+ \(MIT\)\n\n[^]{0,99}Copyright/m)
})
