import { existsSync } from 'node:fs'
import { posix } from 'node:path'
import ts from 'typescript'
import { publicFiles } from './manifest.mjs'

/**
 * Writes the declarations of the public entries, and of the files that those declarations import.
 * The other files' types name libraries that we bundle, which a project does not have.
 */
export function writeDeclarations() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.')
  const sourceOf = (path) => [`${path}.ts`, `${path}/index.ts`].filter(existsSync)
  const entries = publicFiles.flatMap((file) =>
    sourceOf(posix.relative('dist', file).replace(/\.(js|d\.ts)$/, '')),
  )
  const program = ts.createProgram(entries, { ...options, emitDeclarationOnly: true })

  // The set grows while it is visited.
  const files = new Set(entries)
  for (const file of files) {
    const { diagnostics } = program.emit(program.getSourceFile(file), (path, text) => {
      ts.sys.writeFile(path, text)
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (!fileName.startsWith('.')) continue
        for (const source of sourceOf(posix.join(file, '..', fileName))) files.add(source)
      }
    })
    if (diagnostics.length > 0)
      throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)))
  }
}
