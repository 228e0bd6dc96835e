import { dirname, join } from 'node:path'
import { VueLoaderPlugin } from 'vue-loader'
import webpack from 'webpack'
import type { StorySource } from '../../contract/messages'
import type { useBrowser } from './browser'
import type { Project } from './project'
import { bodyNodes, describeNodes, operate } from './rendering'
import { serveFolder } from './static-server'
import type { IndexEntry } from './storybook'
import type { Tab } from './tab'

/** A story with some args: its code, and what it renders at first and after each click. */
export interface Sample {
  story: IndexEntry
  /** Usage, or the file where the story has nothing else. Without either, `reason` says why. */
  code?: string
  reason?: string
  note?: string
  hasUsage?: boolean
  renderings: string[]
}

export interface Pasted {
  renderings: string[]
  /** Vue's warnings, and errors. */
  problems: string[]
}

/** Opens the preview for `sample`. Play functions do not run in it, since Usage has none. */
export async function openForSamples(tab: Tab, firstStory: string): Promise<void> {
  await tab.openPreview(firstStory)
  await tab.show(firstStory)
  await tab.page.evaluate(`{
    const store = window.__STORYBOOK_PREVIEW__.storyStoreValue
    const load = store.loadStory.bind(store)
    store.loadStory = async (options) => Object.assign(await load(options), { playFunction: undefined })
  }`)
}

/** Mounts a story afresh, and operates it. `args` is the code of an object that Controls then sends. */
export async function sample(tab: Tab, story: IndexEntry, args = '{}'): Promise<Sample> {
  const [source, renderings] = await tab.page.evaluate<[StorySource, string[]]>(`(async (storyId) => {
    const channel = window.__STORYBOOK_ADDONS_CHANNEL__
    const preview = window.__STORYBOOK_PREVIEW__
    const pause = () => new Promise((resolve) => setTimeout(resolve))
    const isSettled = () => preview.currentRender.id === storyId && preview.currentRender.phase === 'finished'
    const send = async (event, payload) => {
      const ended = new Promise((resolve) => channel.once('storyFinished', resolve))
      channel.emit(event, payload)
      await ended
      do await pause()
      while (!isSettled())
    }
    if (preview.currentRender.id !== storyId) await send('setCurrentStory', { storyId, viewMode: 'story' })
    else {
      while (!isSettled()) await pause()
      await send('resetStoryArgs', { storyId })
      await send('forceRemount', { storyId })
    }
    const updatedArgs = ${args}
    if (Object.keys(updatedArgs).length > 0) await send('updateStoryArgs', { storyId, updatedArgs })
    const { source } = await new Promise((resolve) => {
      channel.once('vue-sfc/source', resolve)
      channel.emit('vue-sfc/request')
    })
    const root = document.querySelector('#storybook-root')
    const renderings = await (${operate})(() => (${bodyNodes})(root), ${describeNodes})
    while (!isSettled()) await pause()
    return [source, renderings]
  })(${JSON.stringify(story.id)})`)
  if (source.kind !== 'sfc') return { story, renderings, reason: 'It has no SFC.' }
  return { story, renderings, hasUsage: !!source.usage, ...(source.usage ?? { code: source.files[0]!.text }) }
}

export interface PasteOptions {
  /** Code that runs before each mount, with `app`, its `root` element and the story's `id` in scope, after these imports. */
  setup?: { imports: string; code: string }
  alias?: Record<string, string>
}

/** Saves each code beside its story file, compiles it with vue-loader alone, mounts it and operates it. */
export async function paste(
  openTab: ReturnType<typeof useBrowser>,
  project: Project,
  samples: Pick<Sample, 'story' | 'code'>[],
  { setup, alias }: PasteOptions = {},
): Promise<Pasted[]> {
  const paths = samples.map(({ story }, index) => `${dirname(story.importPath)}/Pasted${index}.vue`)
  project.write({
    ...Object.fromEntries(samples.map(({ code }, index) => [paths[index], code])),
    'pasted/index.html':
      '<meta charset="utf-8"><link rel="icon" href="data:,"><body><script src="main.js"></script>',
    'pasted.js': `
      import { createApp, h, Suspense } from 'vue'
      ${setup?.imports ?? ''}
      const files = [${paths.map((path) => `() => require(${JSON.stringify(path)}).default`)}]
      let app
      window.mount = (index, id) => {
        app?.unmount()
        const component = files[index]()
        const isAsync = component.setup?.constructor.name === 'AsyncFunction'
        app = createApp(isAsync ? () => h(Suspense, () => h(component)) : component)
        const root = document.body.appendChild(document.createElement('div'))
        ${setup?.code ?? ''}
        app.mount(root)
        return root
      }`,
  })
  await compile(project, alias)

  const site = await serveFolder(project.path('pasted'))
  const tab = await openTab(site, { keep: true })
  try {
    await tab.page.goto(site.url)
    const results: Pasted[] = []
    for (const [index, { story }] of samples.entries()) {
      const renderings = await tab.page
        .evaluate<string[]>(
          `(async () => {
            const root = mount(${index}, ${JSON.stringify(story.id)})
            await new Promise((resolve) => setTimeout(resolve))
            return (${operate})(() => [...root.childNodes], ${describeNodes})
          })()`,
        )
        .catch((error) => [String(error)])
      results.push({ renderings, problems: tab.problems.splice(0) })
    }
    return results
  } finally {
    await tab.page.context().close()
    await site.stop()
  }
}

function compile({ root }: Project, alias?: Record<string, string>): Promise<void> {
  const typescript = { transpileOnly: true, appendTsSuffixTo: [/\.vue$/] }
  const compiler = webpack({
    mode: 'development',
    devtool: false,
    context: root,
    entry: './pasted.js',
    output: { path: join(root, 'pasted'), publicPath: '' },
    resolve: { extensions: ['.js', '.ts'], alias },
    module: {
      rules: [
        { test: /\.vue$/, loader: 'vue-loader' },
        { test: /\.ts$/, loader: 'ts-loader', options: typescript },
        { test: /\.css$/, use: ['style-loader', 'css-loader'] },
        { test: /\.scss$/, use: ['style-loader', 'css-loader', 'sass-loader'] },
        {
          test: /\.svg$/,
          type: 'asset/resource',
          generator: { filename: 'static/media/pasted/[name][ext]' },
        },
      ],
    },
    plugins: [
      new VueLoaderPlugin(),
      new webpack.DefinePlugin({
        __VUE_OPTIONS_API__: true,
        __VUE_PROD_DEVTOOLS__: false,
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
      }),
    ],
  })
  return new Promise((resolve, reject) =>
    compiler.run((error, stats) => {
      if (error ?? stats?.hasErrors()) reject(error ?? new Error(stats!.toString('errors-only')))
      else resolve()
    }),
  )
}

/** The samples whose pasted code renders something else than the story, or makes Vue warn. */
export function mismatches(samples: Sample[], pasted: Pasted[]) {
  return samples.flatMap(({ story, code, renderings }, index) => {
    const { renderings: got, problems } = pasted[index]!
    const step = renderings.findIndex((it, step) => it !== got[step])
    if (step < 0 && got.length === renderings.length && problems.length === 0) return []
    return [
      `${story.id}, step ${step}\n${code}\nstory:  ${renderings[step]}\npasted: ${got[step]}\n${problems.join('\n')}`,
    ]
  })
}
