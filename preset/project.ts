import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import type { Options } from 'storybook/internal/types'
import type { Autodocs } from '../compiler/emit/index-entries'
import type { StorySpecifier } from '../host/titles'

/** Loads a module of the project's own Storybook. */
function fromStorybook<T>({ configDir }: Options, request: string): T {
  const load = createRequire(__filename)
  return load(load.resolve(`storybook/${request}`, { paths: [resolve(configDir), __dirname] }))
}

export const storybookMajor = (options: Options) =>
  parseInt(fromStorybook<{ version: string }>(options, 'package.json').version)

/** The project's `stories`, as the loaders need them to work out titles. */
export async function storySpecifiers(options: Options): Promise<StorySpecifier[]> {
  const { normalizeStories } = fromStorybook<typeof import('storybook/internal/common')>(
    options,
    'internal/common',
  )
  const stories = await options.presets.apply('stories', [], options)
  return normalizeStories(stories, { configDir: options.configDir, workingDir: process.cwd() }).map(
    ({ directory, titlePrefix, importPathMatcher }) => ({
      directory,
      titlePrefix,
      matcher: importPathMatcher.source,
    }),
  )
}

/** Answers as Storybook's own index generator will. */
export async function autodocsOf(options: Options): Promise<Autodocs> {
  const docs = await options.presets.apply<{ autodocs?: boolean | 'tag'; defaultName?: string } | undefined>(
    'docs',
  )
  const build = options.build ?? (await options.presets.apply('build', {}))
  const isOld = storybookMajor(options) < 9
  let last = { code: '', tags: [] as string[] }
  return {
    isOn: (isOld ? !!docs?.autodocs : !!docs) && build?.test?.disableAutoDocs !== true,
    pageName: docs?.defaultName ?? 'Docs',
    projectTags() {
      const code = previewCode(options)
      if (code !== last.code) last = { code, tags: tagsIn(code, options) }
      return isOld && docs?.autodocs === true ? ['autodocs', ...last.tags] : last.tags
    },
  }
}

export function previewCode({ configDir }: Options): string {
  const names = ['js', 'jsx', 'ts', 'tsx', 'mjs', 'cjs', 'mts'].map((it) => join(configDir, `preview.${it}`))
  const file = names.find(existsSync)
  return file ? readFileSync(file, 'utf8') : ''
}

function tagsIn(code: string, options: Options): string[] {
  const { loadConfig } = fromStorybook<typeof import('storybook/internal/csf-tools')>(
    options,
    'internal/csf-tools',
  )
  try {
    const config = loadConfig(code).parse()
    // Storybook 11 renamed it.
    const read: typeof config.getFieldValue = Reflect.get(config, 'getValue') ?? config.getFieldValue
    return (read.call(config, ['tags']) as string[] | undefined) ?? []
  } catch {
    // Storybook warns of this itself, and goes on without them.
    return []
  }
}
