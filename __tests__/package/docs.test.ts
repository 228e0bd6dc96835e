import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { repository } from '../support/folders'

const read = (path: string) => readFileSync(join(repository, path), 'utf8')
const pages = ['README.md', ...readdirSync(join(repository, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md'),
)

test('every error code has an entry in docs/errors.md, and no other has', () => {
  const codes = Array.from(read('contract/error.ts').matchAll(/^ {2}\| '(\w+)'$/gm), ([, code]) => code)
  const entries = Array.from(read('docs/errors.md').matchAll(/^## (\w+)$/gm), ([, code]) => code)
  expect(codes).toContain('DYNAMIC_TITLE')
  expect(entries).toEqual(codes.toSorted())
})

test.each(pages)('the links of %s lead to files and headings that exist', (page) => {
  const withoutCode = (text: string) =>
    text.replace(/^(`{3,})[^]*?^\1$/gm, '').replace(/(?<!^#.*)`.*?`/gm, '')
  const anchorsOf = (path: string) =>
    Array.from(withoutCode(read(path)).matchAll(/^#+ (.+)$/gm), ([, title]) =>
      title!
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const links = Array.from(withoutCode(read(page)).matchAll(/\]\((?!https?:)(.+?)\)/g), ([, link]) => link!)
  const broken = links.filter((link) => {
    const [file, anchor] = link.split('#')
    const path = file ? join(dirname(page), file) : page
    return !existsSync(join(repository, path)) || (anchor && !anchorsOf(path).includes(anchor))
  })
  expect(broken).toEqual([])
})
