import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import type { NormalizedStoriesSpecifier, Options, StoriesEntry } from 'storybook/internal/types'
import type { Autodocs } from '../compiler/emit/index-entries'
import type { StorySpecifier } from '../host/titles'

type Project = Pick<Options, 'configDir'>

/** Finds a package's file from the project first: in a workspace, a hoisted copy may belong to another project. */
export const resolveFromProject = ({ configDir }: Project, request: string) =>
  createRequire(__filename).resolve(request, { paths: [resolve(configDir), __dirname] })

/** Loads a module of the project's own Storybook. */
export const fromStorybook = <T>(project: Project, request: string): T =>
  createRequire(__filename)(resolveFromProject(project, `storybook/${request}`))

export const storybookVersion = (project: Project) =>
  fromStorybook<{ version: string }>(project, 'package.json').version

export const storybookMajor = (project: Project) => parseInt(storybookVersion(project))

/**
 * Loads the modules of Storybook that the compiler requires. From Storybook 10 on they are ES modules, and Node fails a
 * `require()` of one that Storybook is importing at that moment. After this has resolved, they are in Node's cache.
 */
export async function loadStorybookModules(project: Project): Promise<void> {
  if (storybookMajor(project) < 10) return
  await Promise.all([import('storybook/internal/csf'), import('storybook/internal/preview-api')])
}

/** Entries of `stories` as Storybook reads them: each is a folder, from the working directory, and a glob. */
export function normalizedStories(stories: StoriesEntry[], options: Options): NormalizedStoriesSpecifier[] {
  const { normalizeStories } = fromStorybook<typeof import('storybook/internal/common')>(
    options,
    'internal/common',
  )
  return normalizeStories(stories, { configDir: options.configDir, workingDir: process.cwd() })
}

/** The project's `stories`, as the loaders need them to work out titles. */
export async function storySpecifiersOf(options: Options): Promise<StorySpecifier[]> {
  return normalizedStories(await options.presets.apply('stories', [], options), options).map(
    ({ directory, files, titlePrefix, importPathMatcher }) => ({
      directory,
      files,
      titlePrefix,
      matcher: importPathMatcher.source,
    }),
  )
}

/** Works out the autodocs settings in the same way as Storybook's own index generator. */
export async function autodocsOf(options: Options): Promise<Autodocs> {
  const docs = await options.presets.apply<{ autodocs?: boolean | 'tag'; defaultName?: string } | undefined>(
    'docs',
  )
  const build = options.build ?? (await options.presets.apply('build', {}))
  const isStorybook8 = storybookMajor(options) < 9
  let last = { code: '', tags: [] as string[] }
  return {
    isOn: (isStorybook8 ? !!docs?.autodocs : !!docs) && build?.test?.disableAutoDocs !== true,
    pageName: docs?.defaultName ?? 'Docs',
    projectTags() {
      const code = previewCode(options)
      if (code !== last.code) last = { code, tags: tagsIn(code, options) }
      return isStorybook8 && docs?.autodocs === true ? ['autodocs', ...last.tags] : last.tags
    },
  }
}

export function previewPath({ configDir }: Options): string | undefined {
  const names = ['js', 'jsx', 'ts', 'tsx', 'mjs', 'cjs', 'mts'].map((it) => join(configDir, `preview.${it}`))
  return names.map((name) => resolve(name)).find(existsSync)
}

function previewCode(options: Options): string {
  const file = previewPath(options)
  return file ? readFileSync(file, 'utf8') : ''
}

function tagsIn(code: string, options: Options): string[] {
  const { loadConfig } = fromStorybook<typeof import('storybook/internal/csf-tools')>(
    options,
    'internal/csf-tools',
  )
  try {
    const config = loadConfig(code).parse()
    // Storybook 11 renamed `getFieldValue` to `getValue`.
    const read: typeof config.getFieldValue = Reflect.get(config, 'getValue') ?? config.getFieldValue
    return (read.call(config, ['tags']) as string[] | undefined) ?? []
  } catch {
    // Storybook itself warns of a preview that it cannot read, and goes on without its tags.
    return []
  }
}
