import type { TransformedSource } from '@jest/transform'
import { encodedMap, FlattenMap, type SectionedSourceMapInput } from '@jridgewell/trace-mapping'
import type { SourceMap } from 'magic-string'

/** A CommonJS module that is not on disk. */
export interface Part {
  specifier: string
  code: string
  map?: SourceMap
}

const LINKER = `
const vueSfcLoaded = new Map()
const vueSfcRequire = Object.assign((specifier) => {
  if (!vueSfcParts.has(specifier)) return require(specifier)
  if (!vueSfcLoaded.has(specifier)) {
    const part = { exports: {} }
    vueSfcLoaded.set(specifier, part)
    vueSfcParts.get(specifier)(part, part.exports, vueSfcRequire)
  }
  return vueSfcLoaded.get(specifier).exports
}, require)
`

/** Joins a module and the parts that it requires. A transform cannot add files to Jest's resolver. */
export function bundle(entry: string, parts: Part[]): TransformedSource {
  let code = 'const vueSfcParts = new Map()\n'
  const sections = []
  for (const part of parts) {
    code += `vueSfcParts.set(${JSON.stringify(part.specifier)}, function (module, exports, require) {\n`
    if (part.map) sections.push({ offset: { line: code.split('\n').length - 1, column: 0 }, map: part.map })
    code += `${part.code}\n})\n`
  }
  code += `${LINKER};(function (require) {\n${entry}\n})(vueSfcRequire)\n`
  const map = encodedMap(new FlattenMap({ version: 3, sections } as SectionedSourceMapInput))
  return { code, map: JSON.stringify(map) }
}
