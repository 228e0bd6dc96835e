import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { buildSync } from 'esbuild'
import { JSDOM, VirtualConsole } from 'jsdom'
import { createProject, mainConfig, type Files, type Project } from './project'

export interface BundleOptions {
  mode?: 'development' | 'production'
  vueLoader?: 'vue-loader' | 'vue-loader-16'
  /** The options of `VueSourcePlugin`. */
  plugin?: object
  pluginFirst?: boolean
  /** Applies the project's Storybook presets, which compile story files too, in place of `VueSourcePlugin`. */
  stories?: boolean
  /** Uses webpack's filesystem cache. */
  cache?: boolean
}

interface Problem {
  module: string
  message: string
}

/** A project whose Storybook has this addon alone, for `bundle` with `stories`. */
export const storyProject = (files: Files): Project =>
  createProject({ '.storybook/main.js': mainConfig({ addons: ['storybook-addon-vue-sfc'] }), ...files })

/** Bundles some files of a project with real webpack, each into `out/<its index>.js`. */
export async function bundle(project: Project, files: string[], options: BundleOptions = {}) {
  const entries = Object.fromEntries(files.map((file, index) => [index, `./${file}`]))
  const settings = { root: project.root, entries, mode: 'development', vueLoader: 'vue-loader', ...options }
  await promisify(execFile)(process.execPath, [join(__dirname, 'run-webpack.js'), JSON.stringify(settings)], {
    env: { ...process.env, NODE_ENV: settings.mode, NO_COLOR: '1' },
    maxBuffer: Infinity,
  })
  const { errors, warnings } = JSON.parse(project.read('problems.json')) as Record<
    'errors' | 'warnings',
    Problem[]
  >
  const outputOf = (file: string) => project.read(`out/${files.indexOf(file)}.js`)
  return {
    errors,
    warnings,
    outputOf,
    mapOf: (file: string) => project.read(`out/${files.indexOf(file)}.js.map`),
    /** The errors of one file's modules. */
    errorsOf: (file: string) =>
      errors.filter(({ module }) => module.includes(file)).map(({ message }) => message),
    run: (file: string) => runInWindow(outputOf(file), (path) => project.read(`out${path}`)),
  }
}

export type Bundle = Awaited<ReturnType<typeof bundle>>

const vueCode = readFileSync(require.resolve('vue/dist/vue.global.js'), 'utf8')

/** Runs a bundle in a page of its own. jsdom has no `fetch`, so the page gets one that reads the build's files. */
function runInWindow(code: string, readBuilt: (path: string) => string) {
  const problems: string[] = []
  const virtualConsole = new VirtualConsole()
  for (const kind of ['warn', 'error', 'jsdomError'] as const) {
    virtualConsole.on(kind, (message: unknown) => problems.push(String(message)))
  }
  const { window } = new JSDOM('<!doctype html><body>', {
    url: 'http://localhost/',
    runScripts: 'outside-only',
    virtualConsole,
  })
  window.fetch = async (url) => {
    const text = readBuilt(new URL(String(url)).pathname)
    return { ok: true, json: async () => window.JSON.parse(text) } as Response
  }
  Object.defineProperty(window, 'PreviewApi', { get: () => previewApiIn(window) })
  window.eval(`${vueCode};window.Vue = Vue`)
  window.eval(`${code}\n//# sourceURL=bundle.js`)

  /** Mounts a component, and returns its element. Errors are thrown. */
  function mount(component: unknown): HTMLElement {
    const element = window.document.body.appendChild(window.document.createElement('div'))
    window.Vue.createApp(component).mount(element)
    return element
  }

  /** Mounts a story of a bundled CSF module. */
  function mountStory(exportName: string, module = window.bundled): HTMLElement {
    const story = window.PreviewApi.composeStory(module[exportName], module.default, {}, {}, exportName)
    return mount(story())
  }
  return { exports: window.bundled, window, problems, mount, mountStory }
}

let previewApiCode: string | undefined

/** Storybook's own preview API, evaluated in the page, where objects have the page's prototypes. */
function previewApiIn(window: JSDOM['window']): unknown {
  previewApiCode ??= buildSync({
    stdin: {
      contents: "export { combineParameters, composeStory } from 'storybook/internal/preview-api'",
      resolveDir: __dirname,
    },
    bundle: true,
    write: false,
    globalName: 'api',
    minify: true,
  }).outputFiles[0]!.text
  return (window.previewApi ??= window.eval(`${previewApiCode};api`))
}
