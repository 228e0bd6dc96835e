import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Compiler } from 'webpack'
import { splitVirtualPath } from '../compiler/emit/virtual-files'

interface RspackExperiments {
  VirtualModulesPlugin: new () => {
    apply(compiler: Compiler): void
    writeModule(path: string, text: string): void
  }
}

/**
 * Lets Rspack, whose resolver takes no plugins, find the modules that are made from a story file. Each gets an
 * empty file in Rspack's memory just before it is looked for, and our loaders give it its text.
 */
export const rspackVirtualFiles = {
  apply(compiler: Compiler): void {
    const files = new (compiler.webpack.experiments as unknown as RspackExperiments).VirtualModulesPlugin()
    files.apply(compiler)
    const written = new Set<string>()
    compiler.hooks.normalModuleFactory.tap('VueSfcVirtualFiles', (factory) => {
      factory.hooks.beforeResolve.tap('VueSfcVirtualFiles', ({ context, request }) => {
        if (!request.startsWith('.') || !splitVirtualPath(request)) return
        // A zero byte escapes a `#` or `?` in a request.
        const path = resolve(context, request.replaceAll('\0', ''))
        if (written.has(path) || !existsSync(splitVirtualPath(path)!.storyPath)) return
        written.add(path)
        files.writeModule(path, '')
      })
    })
  },
}
