// A generated CSF story and its pasted Usage must show the same.
import { join } from 'node:path'
import fc from 'fast-check'
import { bundle, storyProject } from '../support/bundle'
import { repository } from '../support/folders'
import { generatedCsf, HELPER, LIBRARY, STORIES_PER_FILE } from './csf-features'
import { componentOf, visit } from './visit'

const seed = Number(process.env.SEED ?? 1)
const count = Number(process.env.DIFFERENTIAL_STORIES ?? 120)
const files = fc.sample(generatedCsf, { seed, numRuns: Math.ceil(count / STORIES_PER_FILE) })

test(
  `the Usage of ${count} generated CSF stories shows what they do`,
  async () => {
    const project = storyProject({
      'src/library.js': LIBRARY,
      'src/helper.js': HELPER,
      ...Object.fromEntries(files.map((text, at) => [`src/F${at}.stories.js`, text])),
      'src/all.js': [
        `export { csfCode } from ${JSON.stringify(join(repository, 'runtime/csf/story-source.ts'))}`,
        "export * as library from './library'",
        ...files.map((_, at) => `export * as F${at} from './F${at}.stories.js'`),
      ].join('\n'),
    })
    const built = await bundle(project, ['src/all.js'], { stories: true })
    expect(built.errors).toEqual([])
    const page = built.run('src/all.js')
    const { exports, window } = page
    function emptyStore(): void {
      for (const key of Object.keys(exports.library.store)) delete exports.library.store[key]
    }

    const faults: object[] = []
    for (const [at, text] of files.entries()) {
      for (let index = 0; index < STORIES_PER_FILE; index++) {
        const story = exports[`F${at}`][`S${index}`]
        const parameters = { fileName: `./src/F${at}.stories.js` }
        const copyOfArgs = () => window.Object.assign(new window.Object(), story.args)
        const context = {
          id: `f--s-${index}`,
          args: copyOfArgs(),
          initialArgs: story.args,
          parameters,
          moduleExport: story,
        }
        const givenArgs = copyOfArgs()
        emptyStore()
        const rendered = (story.render ?? story)(window.Vue.reactive(givenArgs), context)
        const { usage } = await exports.csfCode({ context, rendered, givenArgs }).load()
        const expected = await visit(page, rendered)
        // Two equal failures would pass.
        expect(expected.filter((it) => /Error|\[Vue warn]|undefined/.test(it))).toEqual([])

        emptyStore()
        const shown = usage.code ? await visit(page, componentOf(page, usage.code)) : []
        if (String(shown) !== String(expected) || usage.note || /storybook/.test(usage.code))
          faults.push({ story: `S${index}`, text, usage, expected, shown })
      }
    }
    expect({ count: faults.length, first: faults.slice(0, 2) }).toEqual({ count: 0, first: [] })
  },
  120_000 + count * 500,
)
