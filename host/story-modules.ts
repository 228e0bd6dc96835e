// The modules that we generate from a story file. Every path here is absolute.
import { basename, dirname, resolve } from 'node:path'
import { emitCsfModule } from '../compiler/emit/csf-module'
import { emitSpelledOutCsf } from '../compiler/emit/spelled-out-csf'
import { PAGE_SUFFIX, SFC_SUFFIX, splitVirtualPath, virtualSfc } from '../compiler/emit/virtual-files'
import type { Builder, StorySettings } from './builder'
import { assetFinder, includedFileReader, isFile } from './files'
import { planInput } from './plan-input'
import { storyFileInBuild } from './story-cache'
import { titleMaker } from './titles'

/** The path of the entry that a bundled CSF module imports. */
export const storyFileRuntime = () => require.resolve('../esm/story-file.mjs')

/** The CSF module that takes the place of a story file. Jest has its own `runtime`, and webpack its own `sfcSuffix`. */
export function csfModule(
  builder: Builder,
  path: string,
  { compile, storySpecifiers, pages }: StorySettings,
  { runtime = storyFileRuntime(), sfcSuffix = SFC_SUFFIX } = {},
): string {
  const file = storyFileInBuild(builder, path, compile)
  const source = file.source.original
  const ownSpecifier = builder.toSpecifier(`./${basename(path)}`)
  return emitCsfModule(file, {
    runtime: builder.toSpecifier(runtime),
    sfc: ownSpecifier + sfcSuffix,
    page: pages && ownSpecifier + PAGE_SUFFIX,
    makeTitle: titleMaker(source.path, storySpecifiers),
    isHot: builder.isHot,
    readIncluded: includedFileReader(builder, path, source),
    hasAsset: assetFinder(path),
    linkPlan: (files) => builder.linkPlan?.(planInput('story-file', source, compile, files)),
  })
}

/** A story file's CSF in a form that Storybook's Vitest addon can read without running it. */
export function spelledOutModule(builder: Builder, path: string, settings: StorySettings): string {
  const { file } = watchStoryFile(builder, path, settings)
  const makeTitle = titleMaker(file.source.original.path, settings.storySpecifiers)
  return emitSpelledOutCsf(file, `./${basename(path)}`, makeTitle)
}

/** The SFC at a virtual `.vue` path, and the path of the story file that it is generated from. */
export function generatedSfc(builder: Builder, path: string, settings: StorySettings) {
  const { file, storyPath, suffix } = watchStoryFile(builder, path, settings)
  return { sfc: virtualSfc(file, suffix), storyPath }
}

/** The JavaScript of the docs page at a virtual `.page.js` path. */
export function pageModule(builder: Builder, path: string, settings: StorySettings): Promise<string> {
  type Pages = typeof import('../compiler/formats/prose/page/compile')
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without pages never loads MDX.
  const pages = require('../compiler/formats/prose/page/compile') as Pages
  const { file, storyPath } = watchStoryFile(builder, path, settings)
  return pages.compilePage(file, {
    ...settings.pages!,
    runtime: builder.toSpecifier(require.resolve('../esm/docs-page.mjs')),
    stories: builder.toSpecifier(storyPath),
    sfc: builder.toSpecifier(storyPath + SFC_SUFFIX),
    path: storyPath,
    warn: ({ message }) => console.warn(message),
    asset(name) {
      const assetPath = resolve(dirname(storyPath), name)
      if (isFile(assetPath)) return builder.toSpecifier(assetPath)
      builder.watch(assetPath, false)
    },
  })
}

/** Watches and loads the story file behind a virtual path. A story file's own path stands for its SFC. */
function watchStoryFile(builder: Builder, path: string, { compile }: StorySettings) {
  const { storyPath, suffix } = splitVirtualPath(path) ?? { storyPath: path, suffix: SFC_SUFFIX }
  builder.watch(storyPath, true)
  return { file: storyFileInBuild(builder, storyPath, compile), storyPath, suffix }
}
