import { mkdirSync, realpathSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { VueSfcError } from '../../contract/error'
import { VIRTUAL_FILE } from '../../contract/file-kinds'
import type { CompileOptions } from '../../compiler/stories/model'
import { Scripts } from '../../compiler/sfc/scripts'
import { importsOf } from '../../compiler/sfc/top-level'
import { parseSfc } from '../../compiler/sfc/parse-sfc'
import type { SourceText } from '../../compiler/text/source-text'
import { sfcSuffixes, virtualSfc } from '../../compiler/emit/virtual-files'
import { projectPath } from '../../host/files'
import { loadStoryFile } from '../../host/story-cache'

/**
 * Vite's search for dependencies cannot read prose, so it would bundle them on a first visit and reload the page.
 * This writes a script that imports everything that the prose files import, and returns its path.
 */
export function writeProseImports(root: string, files: string[], options: CompileOptions): string {
  const script = join(root, 'node_modules/.cache/storybook-addon-vue-sfc/prose-imports.js')
  mkdirSync(dirname(script), { recursive: true })
  // The search does not follow an absolute path.
  const fromScript = (file: string, specifier: string) =>
    specifier.startsWith('.')
      ? projectPath(realpathSync(dirname(script)), resolve(dirname(file), specifier))
      : specifier
  const specifiers = new Set(
    files.flatMap((file) => importsOfFile(root, file, options).map((it) => fromScript(file, it))),
  )
  writeFileSync(script, [...specifiers].map((it) => `import ${JSON.stringify(it)}\n`).join(''))
  return script
}

function importsOfFile(root: string, path: string, options: CompileOptions): string[] {
  try {
    const file = loadStoryFile(root, path, options)
    return sfcSuffixes(file)
      .flatMap((suffix) => importsOfSfc(virtualSfc(file, suffix)))
      .filter((specifier) => !VIRTUAL_FILE.test(specifier))
  } catch (error) {
    // The error is reported when the file is loaded.
    if (error instanceof VueSfcError) return []
    throw error
  }
}

const importsOfSfc = (sfc: SourceText) =>
  new Scripts(sfc, parseSfc(sfc).descriptor).all
    .flatMap(({ program }) => importsOf(program))
    .flatMap(({ importKind, source }) => (importKind === 'type' ? [] : source.value))
