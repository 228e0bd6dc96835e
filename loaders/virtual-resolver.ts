import { existsSync } from 'node:fs'
import { isAbsolute, resolve } from 'node:path'
import type { Resolver } from 'webpack'
import { splitVirtualPath } from '../compiler/emit/virtual-files'
import { VUE_STORY_FILE } from '../contract/file-kinds'
import { SFC_FRAGMENT } from './story-rules'

/** The story file that a module is generated from, and that module's path and fragment. */
function generatedModule(path: string, query = '') {
  // webpack first tries a fragment as a part of the file's name.
  const fragment = path.endsWith(SFC_FRAGMENT) ? SFC_FRAGMENT : ''
  const file = path.slice(0, path.length - fragment.length)
  const isSfcOrBlock = VUE_STORY_FILE.test(file) && (fragment || query.startsWith('?vue&'))
  const storyPath = isSfcOrBlock ? file : splitVirtualPath(path)?.storyPath
  return storyPath && existsSync(storyPath) ? { storyPath, path: file, fragment } : undefined
}

/**
 * A plugin of webpack's resolver that finds the modules which are generated from a story file. Most have a path that is
 * not on disk. webpack could find the others, but its answer depends on each folder above the file, and in Storybook
 * any save changes one of those. Ours depends on the story file alone, so a save of another file does not repeat it.
 */
export const virtualFilesResolver = {
  apply(resolver: Resolver): void {
    resolver.getHook('described-resolve').tapAsync('VueSfcVirtualFiles', (request, context, done) => {
      const { path: folder, request: specifier = '', query } = request
      const isPath = specifier.startsWith('.') || isAbsolute(specifier)
      const found = folder && isPath && generatedModule(resolve(folder, specifier), query)
      if (!found) return done()
      const { storyPath, ...place } = found
      context.fileDependencies?.add(storyPath)
      done(null, { ...request, ...place, request: undefined, relativePath: undefined })
    })
  },
}
