import { dirname } from 'node:path'
import type { CoreConfig, Options, TypescriptOptions } from 'storybook/internal/types'
import type { Configuration } from 'webpack'
import { resolveFromProject, storybookMajor } from '../preset/project'
import { assertPackagesInstalled } from './project-packages'
import type { FrameworkOptionsWith } from '../contract/framework-options'
import { withVue } from './webpack'

/** The addon is built in. A project lists it only to give it options. */
export const presets = [require.resolve('../preset/index')]

type FrameworkOptions = FrameworkOptionsWith<Record<string, unknown>>

async function frameworkOptions({ presets }: Options): Promise<FrameworkOptions> {
  const framework = await presets.apply<string | { options?: FrameworkOptions }>('framework')
  return (typeof framework === 'object' && framework.options) || {}
}

export async function core(config: CoreConfig, options: Options): Promise<CoreConfig> {
  assertPackagesInstalled(options)
  const find = (request: string) => resolveFromProject(options, request)
  const folderOf = (name: string) => dirname(find(`${name}/package.json`))
  // Storybook 9 requires a package by its folder. Later versions import it, which takes a file.
  const [builder, renderer] =
    storybookMajor(options) < 10
      ? [folderOf('@storybook/builder-webpack5'), folderOf('@storybook/vue3')]
      : [find('@storybook/builder-webpack5'), find('@storybook/vue3/preset')]
  const builderOptions = (await frameworkOptions(options)).builder ?? {}
  return { ...config, builder: { name: builder, options: builderOptions }, renderer }
}

/** Tells the Babel and SWC addons to leave TypeScript to us. */
export const typescript = (config: Partial<TypescriptOptions>) => ({ ...config, skipCompiler: true })

/** Storybook 11's docgen server builds a TypeScript program; the docgen loader costs far less. */
export const features = (config: object, options: Options) =>
  storybookMajor(options) < 11 ? config : { ...config, docgenServer: false }

export async function webpack(config: Configuration, options: Options): Promise<Configuration> {
  const { docgen = true } = await frameworkOptions(options)
  const docsAddons = options.presetsList?.filter(({ name }) => name.includes('addon-docs')) ?? []
  const docgenOptions = Object.assign({}, ...docsAddons.map((addon) => addon.options?.vueDocgenOptions))
  return withVue(config, options, docgen && !options.build?.test?.disableDocgen && docgenOptions)
}
