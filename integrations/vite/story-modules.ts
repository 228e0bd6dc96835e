import { basename } from 'node:path'
import { emitCsfModule } from '../../compiler/emit/csf-module'
import { sourceMapOf } from '../../compiler/text/source-map'
import { emitSpelledOutCsf } from '../../compiler/emit/spelled-out-csf'
import { PAGE_SUFFIX, SFC_SUFFIX } from '../../compiler/emit/virtual-files'
import { loadStoryFile } from '../../host/story-cache'
import { titleMaker } from '../../host/titles'
import { loadPage, loadVirtualSfc } from '../../host/virtual-modules'
import { compileOptions, includedFilesOf, type PluginContext, type Setup } from './setup'

/** Vite resolves an absolute path, and leaves nothing of it in a build. */
const request = (path: string) => path.replaceAll('\\', '/')

const unmapped = (code: string) => ({ code, map: { mappings: '' as const }, moduleType: 'js' })

export function csfModule(context: PluginContext, setup: Setup, path: string) {
  const file = loadStoryFile(setup.root, path, compileOptions(setup))
  const source = file.source.original
  const code = emitCsfModule(file, {
    runtime: request(require.resolve('../../esm/story-file.mjs')),
    sfc: `./${basename(path)}${SFC_SUFFIX}`,
    page: setup.storybook?.pages && `./${basename(path)}${PAGE_SUFFIX}`,
    makeTitle: titleMaker(source.path, setup.storybook?.specifiers ?? []),
    isHot: setup.isHot,
    readIncluded: includedFilesOf(context, setup, path, source),
  })
  return unmapped(code)
}

/** A generated SFC or a docs page. */
export async function virtualModule(setup: Setup, path: string) {
  const pages = setup.storybook?.pages
  if (pages && path.endsWith(PAGE_SUFFIX))
    return unmapped(await loadPage(setup.root, path, compileOptions(setup), pages, request))
  const sfc = loadVirtualSfc(setup.root, path, compileOptions(setup))
  return { code: sfc.text, map: sourceMapOf(sfc, sfc.original.baseName).toString() }
}

/** A story file as Storybook's Vitest addon can read it. */
export function spelledOutModule(setup: Setup, path: string): string {
  const file = loadStoryFile(setup.root, path, compileOptions(setup))
  const makeTitle = titleMaker(file.source.original.path, setup.storybook?.specifiers ?? [])
  return emitSpelledOutCsf(file, `./${basename(path)}`, makeTitle)
}
