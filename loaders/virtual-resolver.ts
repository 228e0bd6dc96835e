import { existsSync } from 'node:fs'
import { isAbsolute, resolve } from 'node:path'
import type { Resolver } from 'webpack'
import { splitVirtualPath } from '../compiler/emit/virtual-files'

/** A plugin of webpack's resolver that finds the modules which are generated from a story file. No such file is on disk. */
export const virtualFilesResolver = {
  apply(resolver: Resolver): void {
    resolver.getHook('described-resolve').tapAsync('VueSfcVirtualFiles', (request, context, done) => {
      const { path: folder, request: specifier = '' } = request
      const isPath = specifier.startsWith('.') || isAbsolute(specifier)
      const path = folder && isPath ? resolve(folder, specifier) : ''
      const storyPath = splitVirtualPath(path)?.storyPath
      if (!storyPath || !existsSync(storyPath)) return done()
      context.fileDependencies?.add(storyPath)
      done(null, { ...request, path, request: undefined, relativePath: undefined })
    })
  },
}
