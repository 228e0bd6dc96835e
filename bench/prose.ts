import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { compilePage } from '../compiler/formats/prose/page/compile'
import { SourceText } from '../compiler/text/source-text'
import { readStoryFile } from '../host/read-story-file'
import type { Host } from '../__tests__/hosts/install'
import { inTurn, ratio, type Row } from './report'
import type { Run } from './run'

const PAGE_BYTES = 20_000
const COMPILES_PER_ROUND = 30
const LAST_WORDS = 'That is all about cards.'

const section = (index: number) => `## Rule ${index}

A **card** shows one thing that a reader can pick. Give it a short \`label\`, and put anything longer in its
slot. [The guide](./guide-${index}) says when a *plain* button is the better choice, and how the two look side by side.

- Keep the label under thirty characters.
- Use \`tone="danger"\` only for what cannot be undone.
- Put no more than five cards in a row.

\`\`\`js
const card = { label: 'Card ${index}', tone: 'info' }
\`\`\`

> A card that does nothing when it is picked should be a paragraph.

`

function pageText(): string {
  let text = '# Cards\n\n'
  for (let index = 0; text.length < PAGE_BYTES; index++) text += section(index)
  return `${text}${LAST_WORDS}\n`
}

/** All that we do with a page: look for its stories, and compile it. */
function ourCompiler(path: string, text: string): Promise<string> {
  const file = readStoryFile(new SourceText(path, text), { packageImports: {} })
  const specifiers = { blocks: 'a', runtime: 'b', stories: 'c', sfc: 'd' }
  return compilePage(file, { ...specifiers, path, asset: () => undefined, warn: console.warn })
}

/** The docs addon's webpack loader, with the two plugins that its preset gives it. */
function storybookCompiler(host: Host): (text: string) => Promise<string> {
  const load = (file: string) => createRequire(host.path('package.json'))(file).default
  const dist = host.path('node_modules/@storybook/addon-docs/dist')
  const rehypePlugins = readdirSync(`${dist}/_node-chunks`)
    .filter((name) => name.startsWith('rehype-'))
    .map((name) => load(`${dist}/_node-chunks/${name}`))
  const loader = load(`${dist}/mdx-loader.js`)
  return (text) =>
    new Promise((resolve, reject) => {
      const done = (error: Error | null, code: string) => (error ? reject(error) : resolve(code))
      const getOptions = () => ({ mdxCompileOptions: { rehypePlugins } })
      loader.call({ resourcePath: 'Cards.mdx', async: () => done, getOptions }, text)
    })
}

/** Milliseconds of CPU for one page. */
async function timeOf(compile: () => Promise<string>): Promise<number> {
  const start = process.cpuUsage()
  for (let count = 0; count < COMPILES_PER_ROUND; count++)
    if (!(await compile()).includes(LAST_WORDS)) throw new Error('The page was not compiled to its end.')
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1000 / COMPILES_PER_ROUND
}

export async function prose({ projects, rounds }: Run): Promise<Row[]> {
  const text = pageText()
  const theirCompiler = storybookCompiler(await projects.host('webpack-11'))
  const tasks = {
    mdx: () => timeOf(() => ourCompiler('Cards.stories.mdx', text)),
    storybook: () => timeOf(() => theirCompiler(text)),
    md: () => timeOf(() => ourCompiler('Cards.stories.md', text)),
  }
  for (const warmUp of Object.values(tasks)) await warmUp()
  const times = await inTurn(rounds, tasks)
  return (['mdx', 'md'] as const).map((format) =>
    ratio(
      `compiling a 20 kB page of prose as \`.stories.${format}\`, CPU`,
      "Storybook 11's MDX compiler",
      [times[format], times.storybook],
      'ms',
    ),
  )
}
