// The files beside `iframe.html` that no builder compiles. The pages load them by a computed address.
import { subscribe } from 'node:diagnostics_channel'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import type { IncomingMessage } from 'node:http'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import type { Options, StorybookConfigRaw } from 'storybook/internal/types'
import { EDITOR_FILES, EDITOR_FOLDER } from '../contract/editing'
import { PLAN_FOLDER } from '../contract/plan-link'
import { isOffered, planFileAt } from '../host/plans'
import { compileOptionsOf } from './options'
import { fromStorybook, resolveFromProject } from './project'

type StaticDirs = NonNullable<StorybookConfigRaw['staticDirs']>

export function staticDirs(folders: StaticDirs = [], options: Options): StaticDirs {
  const ours = [
    ...(compileOptionsOf(options).isEditable ? editorFiles(options) : []),
    ...(options.configType === 'DEVELOPMENT'
      ? [{ from: (planFolder ??= servePlans(options)), to: `/${PLAN_FOLDER}` }]
      : []),
  ]
  return [...folders, ...ours.filter(({ from }) => !folders.some((it) => Object(it).from === from))]
}

function editorFiles(options: Options) {
  // Under pnpm, only Vue itself can find its compiler.
  const fromVue = createRequire(resolveFromProject(options, 'vue/package.json'))
  const vueCompiler = fromVue.resolve('@vue/compiler-sfc/dist/compiler-sfc.esm-browser.js')
  return [
    { from: join(__dirname, '../editor'), to: `/${EDITOR_FOLDER}` },
    { from: vueCompiler, to: `/${EDITOR_FOLDER}/${EDITOR_FILES.vueCompiler}` },
  ]
}

let planFolder: string | undefined

/**
 * Returns a folder in which each plan appears when it is asked for. On webpack, Storybook 8.6 and 9 let no addon add a
 * route. But Node announces each request before the server handles it, so the file is there when Storybook looks.
 */
function servePlans(options: Options): string {
  const common = fromStorybook<typeof import('storybook/internal/common')>(options, 'internal/common')
  const folder = common.resolvePathInStorybookCache(`${PLAN_FOLDER}-${options.port ?? 0}`)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  subscribe('http.server.request.start', (message) => {
    const { url = '' } = (message as { request: IncomingMessage }).request
    const address = url.slice(url.lastIndexOf(`${PLAN_FOLDER}/`))
    const file = join(folder, basename(address))
    const text = isOffered(address) && !existsSync(file) && planFileAt(address)
    if (!text) return
    // An install may have removed the cache since.
    mkdirSync(folder, { recursive: true })
    writeFileSync(file, text)
  })
  return folder
}
