import type { ProcessorOptions } from '@mdx-js/mdx'
import type { Options } from 'storybook/internal/types'
import type { PageSettings } from '../compiler/formats/prose/page/host'
import type { StorySettings } from '../host/builder'
import { writeEditImports } from '../host/edit-imports'
import { compileOptionsOf, editImportsOf, settingsOf } from './options'
import { autodocsOf, storybookMajor, storySpecifiersOf } from './project'

export async function storySettingsOf(options: Options): Promise<StorySettings> {
  return {
    compile: compileOptionsOf(options),
    storySpecifiers: await storySpecifiersOf(options),
    csf: settingsOf(options).csf,
    editImportsFile: writeEditImports(process.cwd(), editImportsOf(options)),
    pages: await pageSettings(options),
    ...(options.configType === 'DEVELOPMENT' && {
      devServer: { pageName: (await autodocsOf(options)).pageName },
    }),
  }
}

/** How to compile docs pages. A Storybook without docs has no settings, and its CSF modules get no page. */
async function pageSettings(options: Options): Promise<PageSettings | undefined> {
  if (!(await autodocsOf(options)).isOn) return
  const listed = options.presetsList?.map((it) => Object(it.options).mdxPluginOptions).findLast(Boolean)
  const given = { ...listed, mdxCompileOptions: { ...listed?.mdxCompileOptions } }
  const applied = await options.presets.apply<{ mdxCompileOptions?: ProcessorOptions }>(
    'mdxLoaderOptions',
    given,
  )
  return {
    blocks: storybookMajor(options) < 9 ? '@storybook/blocks' : '@storybook/addon-docs/blocks',
    mdx: applied.mdxCompileOptions,
  }
}
