import { realpathSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { versionOf } from '../compiler/text/version'
import { EDIT_IMPORTS } from '../contract/editing'
import { VueSfcError } from '../contract/error'
import { writeCacheFile } from './cache-folder'
import { projectPath } from './files'

/** The option `editImports`: for each name that readers write, a path from the project's root or a specifier. */
export type EditImports = Record<string, string>

/**
 * Writes the module that lets the preview load each of those modules, and returns its path. The name has a hash, since a
 * browser keeps any file that Vite has served from `node_modules`.
 */
export function writeEditImports(root: string, modules: EditImports): string | undefined {
  const entries = Object.entries(modules)
  if (entries.length === 0) return
  return writeCacheFile(root, `edit-imports-${versionOf(JSON.stringify(entries))}.js`, (folder) => {
    const fromHere = (request: string) =>
      request.startsWith('.') ? projectPath(realpathSync(folder), resolve(root, request)) : request
    const lines = entries.map(
      ([name, request]) => `  ${JSON.stringify(name)}: () => import(${JSON.stringify(fromHere(request))}),\n`,
    )
    return `globalThis[Symbol.for('${EDIT_IMPORTS}')] = {\n${lines.join('')}}\nexport default {}\n`
  })
}

/** Throws for the first module that the builder cannot find. Vite's dev server would tell only the reader who imports it. */
export async function assertEditImportsResolve(
  root: string,
  modules: EditImports,
  find: (importer: string, request: string) => unknown,
): Promise<void> {
  for (const [name, request] of Object.entries(modules)) {
    if (await find(join(root, 'index.js'), request)) continue
    const problem = `The option "editImports" lists "${request}" for "${name}", and there is no such module.`
    const fix =
      'Give a path from the folder where Storybook runs, such as "./src/index.ts", or an installed package.'
    throw new VueSfcError('INVALID_OPTION', problem, fix)
  }
}
