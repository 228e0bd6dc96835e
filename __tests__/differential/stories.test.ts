// A story, its pasted Usage and a plain SFC with the same script and markup must show the same.
import { transformSync } from 'esbuild'
import fc from 'fast-check'
import { compileScript, parse } from 'vue/compiler-sfc'
import { bundle, storyProject, type Bundle } from '../support/bundle'
import { generatedFile, STORIES_PER_FILE } from './files'
import { library } from './library'

type Page = ReturnType<Bundle['run']>

const seed = Number(process.env.SEED ?? 1)
const count = Number(process.env.DIFFERENTIAL_STORIES ?? 120)
const files = fc.sample(generatedFile, { seed, numRuns: Math.ceil(count / STORIES_PER_FILE) })

/** Compiles an SFC with Vue's compiler alone. */
function componentOf({ window, exports }: Page, sfc: string): unknown {
  const { content } = compileScript(parse(sfc).descriptor, { id: 'pasted', inlineTemplate: true })
  const modules: Record<string, unknown> = {
    vue: window.Vue,
    './library': exports.library,
    './dice': exports.dice,
  }
  const module = { exports: { default: undefined } }
  window.Function(
    'module',
    'require',
    transformSync(content, { format: 'cjs' }).code,
  )(module, (name: string) => modules[name])
  return module.exports.default
}

/** What a component shows at first, and after each click and each typing. Then come its warnings and errors. */
async function visit({ window, exports, problems }: Page, component: unknown): Promise<string[]> {
  const element = window.document.createElement('div')
  const app = window.Vue.createApp(component).use(exports.library.plugin)
  const shown: string[] = []
  async function look(): Promise<void> {
    await window.Vue.nextTick()
    const parts = [...element.querySelectorAll<HTMLInputElement>('p, u, s, input')]
    shown.push(parts.map(({ textContent, title, value = '' }) => textContent + title + value).join(' | '))
  }
  try {
    app.mount(element)
    await look()
    for (const control of element.querySelectorAll<HTMLInputElement>('button, input')) {
      if (control.tagName === 'INPUT') control.value += 'typed'
      control.dispatchEvent(new window.Event(control.tagName === 'INPUT' ? 'input' : 'click'))
      await look()
    }
    app.unmount()
  } catch (error) {
    shown.push(String(error))
  }
  return [...shown, ...problems.splice(0)]
}

function usageOf(story: {
  args: object
  parameters: object
  render(args: object, context: object): object
}): string {
  const context = { id: 'usage', args: story.args, parameters: story.parameters, argTypes: {} }
  const { usage } = Reflect.get(
    story.render(story.args, context),
    Symbol.for('vue-sfc/source-reader'),
  )(context)
  if (!usage.code) throw new Error(usage.reason)
  // Vue's compiler of scripts wants one.
  return usage.code.includes('<script') ? usage.code : `<script setup>;</script>${usage.code}`
}

test(
  `${count} generated stories show what a plain SFC does, and so does their Usage`,
  async () => {
    const project = storyProject({
      ...library,
      ...Object.fromEntries(files.map(({ text }, at) => [`src/F${at}.stories.vue`, text])),
      'src/all.js': ['library', 'dice', ...files.map((_, at) => `F${at}.stories.vue`)]
        .map((name) => `export * as ${name.split('.')[0]} from './${name}'\n`)
        .join(''),
    })
    const built = await bundle(project, ['src/all.js'], { stories: true })
    expect([built.errors, built.warnings]).toEqual([[], []])
    const page = built.run('src/all.js')
    const problemsOfLoading = page.problems.splice(0)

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
      for (const what of ['story', 'story after its siblings']) {
        for (const index of plain.keys()) {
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
        const usage = usageOf(module[`S${index}`])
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
