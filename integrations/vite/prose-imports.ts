import { realpathSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { importsOf } from '../../compiler/js/top-level'
import type { CompileOptions } from '../../contract/compile-options'
import { VIRTUAL_FILE } from '../../contract/file-kinds'
import { writeCacheFile } from '../../host/cache-folder'
import { projectPath } from '../../host/files'
import { scriptsOfStoryFile } from '../../host/story-cache'

/**
 * Vite's search for dependencies cannot read prose, so it would bundle them on a first visit and reload the page.
 * This writes a script that imports everything that the prose files import, and returns its path if it could.
 */
export const writeProseImports = (root: string, files: string[], options: CompileOptions) =>
  writeCacheFile(root, 'prose-imports.js', (folder) => {
    // The search does not follow an absolute path.
    const fromScript = (file: string, specifier: string) =>
      specifier.startsWith('.')
        ? projectPath(realpathSync(folder), resolve(dirname(file), specifier))
        : specifier
    const specifiers = new Set(
      files.flatMap((file) => importsOfFile(root, file, options).map((it) => fromScript(file, it))),
    )
    return [...specifiers].map((it) => `import ${JSON.stringify(it)}\n`).join('')
  })

const importsOfFile = (root: string, path: string, options: CompileOptions): string[] =>
  scriptsOfStoryFile(root, path, options)
    .flatMap(({ all }) => all.flatMap(({ program }) => importsOf(program)))
    .flatMap(({ importKind, source }) =>
      importKind === 'type' || VIRTUAL_FILE.test(source.value) ? [] : source.value,
    )
