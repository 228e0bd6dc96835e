// Storybook indexes stories and writes its manifests while the builder is still making its configuration, or with no
// builder at all. This gets the project's options for Vue's compiler to those steps.
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Options } from 'storybook/internal/types'
import type { ProjectVueOptions } from '../compiler/sfc/vue-options'
import {
  adoptVueOptions,
  areVueOptionsKnown,
  vueOptionsInPlugins,
  vueOptionsInRules,
  vueOptionsKnown,
} from '../host/vue-options'
import { builderNameOf, bundlerOf } from './loadable-path'
import { fromStorybook, resolveFromProject } from './project'

/**
 * Reads a story file for the index. The index cannot wait for the builder, since Vite's waits for the index. A file that
 * reads well has the same entries under any options. So only an error or a warning makes us fetch them, and read again.
 */
export async function readWithVueOptions<File extends { warnings: unknown[] }>(
  options: Options,
  read: () => File,
): Promise<File> {
  if (areVueOptionsKnown()) return read()
  try {
    const file = read()
    if (file.warnings.length === 0) return file
  } catch {
    // If the mistake is the file's own, the second reading throws it.
  }
  await fetchVueOptions(options)
  return read()
}

/** Call this before printing a snippet. In a static build, the builder is at work already and will soon know. */
export const waitForVueOptions = (options: Options): Promise<void> =>
  options.configType === 'PRODUCTION' && !options.ignorePreview ? vueOptionsKnown : fetchVueOptions(options)

let fetching: Promise<void> | undefined

/** Makes the builder's configuration a second time, unless the builder is done with its own first. */
function fetchVueOptions(options: Options): Promise<void> {
  if (areVueOptionsKnown()) return vueOptionsKnown
  fetching ??= bundlerOf(options)
    .then((bundler) => (bundler === 'Vite' ? fromVite(options) : fromWebpack(options)))
    .then((found) => (areVueOptionsKnown() ? undefined : adoptVueOptions(found)))
    // The builder reports a configuration that fails, in its own words.
    .catch(() => {})
  return Promise.race([vueOptionsKnown, fetching])
}

const importFromProject = (options: Options, request: string) =>
  import(request.startsWith('file:') ? request : pathToFileURL(resolveFromProject(options, request)).href)

async function fromVite(options: Options): Promise<ProjectVueOptions> {
  const vite: typeof import('vite') = await importFromProject(options, 'vite')
  const common = fromStorybook<typeof import('storybook/internal/common')>(options, 'internal/common')
  const { viteConfigPath: path } = await common.getBuilderOptions<{ viteConfigPath?: string | null }>(options)
  const env =
    options.configType === 'PRODUCTION'
      ? ({ command: 'build', mode: 'production' } as const)
      : ({ command: 'serve', mode: 'development' } as const)
  const root = resolve(options.configDir, '..')
  const file = path === null ? null : await vite.loadConfigFromFile(env, path, root)
  const given = { plugins: [], build: {}, ...file?.config, root }
  const { plugins } = await options.presets.apply<{ plugins?: unknown }>('viteFinal', given, options)
  return vueOptionsInPlugins(await flattened(plugins))
}

/** Vite takes lists and promises of plugins, at any depth. */
async function flattened(plugins: unknown): Promise<unknown[]> {
  const awaited = await plugins
  return Array.isArray(awaited) ? (await Promise.all(awaited.map(flattened))).flat() : [awaited]
}

async function fromWebpack(options: Options): Promise<ProjectVueOptions> {
  const name = await builderNameOf(options)
  const builder = await importFromProject(options, name)
  const config = await builder.getConfig(options)
  if (!name.includes('builder-rsbuild')) return vueOptionsInRules(config.module?.rules)
  const { createRsbuild } = await builder.executor.get(options)
  const [rspack] = await (await createRsbuild({ rsbuildConfig: config })).initConfigs()
  return vueOptionsInRules(rspack.module?.rules)
}
