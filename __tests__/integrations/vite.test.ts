import { execFile } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { repository } from '../support/folders'
import { createProject, type Files } from '../support/project'

const HELLO = '<template><p>Hello</p></template>\n'

/** Builds `src/main.js` with Vite and runs it. Gives what it printed, as JSON, and the code of the build. */
async function build(files: Files, options = {}) {
  const project = createProject({
    'vite.config.mjs': `import vue from '@vitejs/plugin-vue'
import vueSfc from 'storybook-addon-vue-sfc/vite'
export default {
  plugins: [vue(), vueSfc(${JSON.stringify(options)}), {
    name: 'docs-as-source',
    transform: (code, id) => id.endsWith('lang.txt') ? \`export default (it) => (it.source = \${JSON.stringify(code)})\` : null,
  }],
  build: {
    lib: { entry: 'src/main.js', formats: ['es'], fileName: 'main' },
    rollupOptions: { external: ['vue', /^storybook\\//] },
  },
}`,
    ...files,
  })
  const env = { ...process.env, NODE_ENV: 'production' }
  const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: project.root, env })
  await node(join(repository, 'node_modules/vite/bin/vite.js'), 'build')
  const code = readdirSync(project.path('dist')).map((name) => project.read(`dist/${name}`))
  return { printed: JSON.parse((await node('dist/main.mjs')).stdout), code: code.join('\n') }
}

const printSources = (...files: string[]) =>
  `${files.map((file, index) => `import C${index} from './${file}'\n`).join('')}
console.log(JSON.stringify([${files.map((_, index) => `C${index}.source`)}]))`

describe('the Vite plugin, without Storybook', () => {
  test('gives its text to an SFC with the block or a matching name, and to no other', async () => {
    const { printed, code } = await build({
      'src/Block.vue': `\uFEFF${HELLO}<include-source/>\n`.replaceAll('\n', '\r\n'),
      'src/Named.story.vue': HELLO,
      'src/Other.vue': `${HELLO}<include-source src="./Named.story.vue"/>\n<style>p { top: 0 }</style>`,
      'src/Plain.vue': '<template><p>&lt;include-source/></p></template>\n',
      // A <docs> block builds with no plugin for it, and is left to one that the project has.
      'src/Docs.vue': `${HELLO}<docs>\n# Hi\n\n\`\`\`js\nexport default import.meta.env.MODE\n\`\`\`\n</docs>\n<docs lang="txt">Ours</docs>`,
      'src/main.js': printSources('Block.vue', 'Named.story.vue', 'Other.vue', 'Plain.vue', 'Docs.vue'),
    })
    expect(printed).toEqual([HELLO, HELLO, HELLO, null, 'Ours'])
    expect(code).not.toContain(repository)
  })

  test('takes includeSource in place of the default, for TSX too', async () => {
    const tsx = "export default { name: 'Tsx' as string }\n"
    const files = {
      'src/examples/A.vue': HELLO,
      'src/examples/B.tsx': tsx,
      'src/C.story.vue': HELLO,
      'src/main.js': printSources('examples/A.vue', 'examples/B.tsx', 'C.story.vue'),
    }
    expect((await build(files, { includeSource: ['src/examples/*'] })).printed).toEqual([HELLO, tsx, null])
  })

  test('makes CSF of each format without its docs page, and leaves ?raw alone', async () => {
    const markdown = '# Only on the page\n\n```vue story: Fenced\n<p>Hi</p>\n```\n'
    const { printed, code } = await build({
      'src/A.stories.vue': '<template><Story title="One">1</Story></template>\n<docs># Page</docs>\n',
      'src/B.stories.md': markdown,
      'src/C.stories.mdx': '<Meta title="Third" />\n\n<Story name="Three"><p>3</p></Story>\n',
      'src/main.js': `import * as a from './A.stories.vue'
import * as b from './B.stories.md'
import * as c from './C.stories.mdx'
import raw from './B.stories.md?raw'
console.log(JSON.stringify([[a, b, c].map((it) => [it.default.title, ...it.__namedExportsOrder]), raw]))`,
    })
    expect(printed).toEqual([
      [
        ['src/A', 'One'],
        ['src/B', 'Fenced'],
        ['Third', 'Three'],
      ],
      markdown,
    ])
    expect(code).not.toMatch(/["']react["']|addon-docs/)
    expect(code).not.toContain(repository)
  })

  test("fails at the user's line for a mistake in a story file", async () => {
    const files = {
      'src/A.stories.vue': '<template>\n  <Story :title="name()">1</Story>\n</template>\n',
      'src/main.js': "import './A.stories.vue'",
    }
    await expect(build(files)).rejects.toThrow('DYNAMIC_TITLE src/A.stories.vue:2:')
  })

  test('suggests the nearest name for an unknown option', async () => {
    await expect(build({}, { includeSources: [] })).rejects.toThrow(/UNKNOWN_OPTION[^]*"?includeSource\b/)
  })
})
