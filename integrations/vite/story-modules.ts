import { basename } from 'node:path'
import { emitCsfModule } from '../../compiler/csf-module'
import { shownFiles } from '../../compiler/source-block/describe'
import { sourceMapOf } from '../../compiler/source-map'
import { loadStoryFile } from '../../loaders/story-cache'
import { titleMaker } from '../../loaders/titles'
import { sfcId } from './ids'
import { compileOptions, includedFilesOf, type PluginContext, type Setup } from './setup'

export function csfModule(context: PluginContext, setup: Setup, path: string) {
  const file = loadStoryFile(setup.root, path, compileOptions(setup))
  const source = file.source.original
  const code = emitCsfModule(file, {
    runtime: require.resolve('../../esm/story-file.mjs').replaceAll('\\', '/'),
    sfc: `./${sfcId(basename(path))}`,
    makeTitle: titleMaker(source.path, setup.storybook?.specifiers ?? []),
    isHot: setup.isHot,
    files: shownFiles(source, file.build().include, includedFilesOf(context, setup, path, source)),
  })
  return { code, map: { mappings: '' as const }, moduleType: 'js' }
}

export function generatedModule(setup: Setup, path: string, part: string) {
  if (part !== 'sfc') return
  const { sfc } = loadStoryFile(setup.root, path, compileOptions(setup)).build()
  return { code: sfc.text, map: sourceMapOf(sfc, basename(path)).toString() }
}
