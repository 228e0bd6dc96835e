// A story, its pasted Usage and a plain SFC with the same script and markup must show the same.
import fc from 'fast-check'
import { bundle, storyProject } from '../support/bundle'
import { generatedFile, STORIES_PER_FILE } from './files'
import { library } from './library'
import { componentOf, visit } from './visit'

const seed = Number(process.env.SEED ?? 1)
const count = Number(process.env.DIFFERENTIAL_STORIES ?? 120)
const files = fc.sample(generatedFile, { seed, numRuns: Math.ceil(count / STORIES_PER_FILE) })

/** The warning for a name that is declared above a change of its constant. A story may show another value for it. */
const EARLY_READ = /EARLY_READ src\/F(\d+)\..*\| const ((?:sizeThen|names)\d+) =/s

async function usageOf(story: {
  args: object
  parameters: object
  render(args: object, context: object): object
}): Promise<string> {
  const context = { id: 'usage', args: story.args, parameters: story.parameters, argTypes: {} }
  const { usage } = await Reflect.get(
    story.render(story.args, context),
    Symbol.for('vue-sfc/code-reader'),
  )(context).load()
  if (!usage.code) throw new Error(usage.reason)
  return usage.code
}

test(
  `${count} generated stories show what a plain SFC does, and so does their Usage`,
  async () => {
    const project = storyProject({
      ...library,
      ...Object.fromEntries(files.map(({ text }, at) => [`src/F${at}.stories.vue`, text])),
      'src/all.js': ['library', 'dice', 'people', ...files.map((_, at) => `F${at}.stories.vue`)]
        .map((name) => `export * as ${name.split('.')[0]} from './${name}'\n`)
        .join(''),
    })
    const built = await bundle(project, ['src/all.js'], { stories: true })
    expect([built.errors, built.warnings]).toEqual([[], []])
    const page = built.run('src/all.js')
    const warnings = page.problems.splice(0)
    const problemsOfLoading = warnings.filter((it) => !EARLY_READ.test(it))

    const faults: { what: string; code: string; expected: string[]; shown: string[] }[] = []
    for (const [at, { text, plain }] of files.entries()) {
      const module = page.exports[`F${at}`]
      const expectations: string[][] = []
      for (const sfc of plain) expectations.push(await visit(page, componentOf(page, sfc)))
      // The generator's own SFC must run cleanly, or three equal failures would pass.
      expect(expectations.flat().filter((it) => /Error|\[Vue warn]/.test(it))).toEqual([])

      async function compare(what: string, index: number, code: string, component: unknown): Promise<void> {
        const [expected, shown] = [expectations[index]!, await visit(page, component)]
        if (String(shown) !== String(expected))
          faults.push({ what: `${what} S${index}`, code, expected, shown })
      }
      const warned = warnings.flatMap((it) => {
        const [, file, name] = EARLY_READ.exec(it) ?? []
        return file === String(at) ? `{{ ${name} }}` : []
      })
      for (const what of ['story', 'story after its siblings']) {
        for (const index of plain.keys()) {
          if (warned.some((it) => plain[index]!.includes(it))) continue
          const name = `S${index}`
          await compare(
            what,
            index,
            text,
            page.window.PreviewApi.composeStory(module[name], module.default, {}, {}, name)(),
          )
        }
      }
      for (const index of plain.keys()) {
        const usage = await usageOf(module[`S${index}`])
        await compare('Usage', index, usage, componentOf(page, usage))
      }
    }
    const faultsByKind: Record<string, number> = {}
    for (const kind of faults.map(({ what }) => what.replace(/ S\d+$/, '')))
      faultsByKind[kind] = (faultsByKind[kind] ?? 0) + 1
    const shortest = faults.toSorted((a, b) => a.code.length - b.code.length).slice(0, 3)
    expect({ faultsByKind, shortest, problemsOfLoading }).toEqual({
      faultsByKind: {},
      shortest: [],
      problemsOfLoading: [],
    })
  },
  120_000 + count * 500,
)
