// ESLint rules for the layers in docs/architecture.md. eslint-plugin-import's `no-cycle` passes over type imports,
// so both rules take a file's imports from TypeScript's scanner, which also sees `import()` and `require()`.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, posix, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { LAYERS } from './layers.mjs'

const repository = fileURLToPath(new URL('..', import.meta.url))

const isIn = (folder, path) => path.startsWith(`${folder}/`)
const fromRepository = (file) => relative(repository, file).split(sep).join('/')

/** The source files that a text imports, as paths from the repository, each with the offset of its specifier. */
function importsOf(path, text = readFileSync(join(repository, path), 'utf8')) {
  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith('.')) return []
    const target = ['.ts', '.tsx', '/index.ts']
      .map((ending) => posix.join(dirname(path), fileName.replace(/\.js$/, '')) + ending)
      .find((candidate) => existsSync(join(repository, candidate)))
    return target ? [{ target, offset: pos }] : []
  })
}

/** Makes a rule that reports each import for which `problemOf` returns a message. */
const importRule = (problemOf) => ({
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context
      const path = fromRepository(filename)
      for (const { target, offset } of importsOf(path, sourceCode.text)) {
        const message = problemOf(path, target)
        if (message) context.report({ loc: sourceCode.getLocFromIndex(offset), message })
      }
    },
  }),
})

function layerProblem(path, target) {
  const layer = Object.keys(LAYERS).find((folder) => isIn(folder, path))
  if (!layer) return `${path} is in no layer. Move it into one of: ${Object.keys(LAYERS).join(', ')}.`
  if ([layer, ...LAYERS[layer]].some((folder) => isIn(folder, target))) return
  return `${layer}/ may not import ${target}. It may import: ${LAYERS[layer].join(', ') || 'nothing'}.`
}

const importsOnDisk = new Map()

function cycleProblem(path, target) {
  // For each file that the import reaches, the shortest chain of files to it. The map grows while it is visited.
  const chains = new Map([[target, [target]]])
  for (const [file, chain] of chains) {
    if (file === path) return `These files import each other: ${[path, ...chain].join(' → ')}.`
    if (!importsOnDisk.has(file)) importsOnDisk.set(file, importsOf(file))
    for (const { target: next } of importsOnDisk.get(file)) {
      if (!chains.has(next)) chains.set(next, [...chain, next])
    }
  }
}

export default { rules: { layers: importRule(layerProblem), 'no-cycle': importRule(cycleProblem) } }
