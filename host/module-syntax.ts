import { extname } from 'node:path'
import { LRUCache } from 'lru-cache'
import type { SFCDescriptor } from 'vue/compiler-sfc'
import { parseSfc } from '../compiler/sfc/parse-sfc'
import { Scripts } from '../compiler/sfc/scripts'
import { SourceText } from '../compiler/text/source-text'
import { readSource } from './files'

/** The top level of a script, a JSON file or an SFC. */
export interface ModuleSyntax {
  source: SourceText
  scripts: Scripts
}

const MAX_CHARACTERS = 500_000

const cache = new LRUCache<string, ModuleSyntax & { saved: string }>({
  maxSize: MAX_CHARACTERS,
  sizeCalculation: ({ saved }) => Math.min(saved.length || 1, MAX_CHARACTERS),
})

/** Whether `loadModuleSyntax` can read a file, unlike an image or a style sheet. */
export const isModuleFile = (path: string) => /\.([cm]?[jt]sx?|json|vue)$/.test(path)

/** The syntax of a file as it is on disk. Many components import the same file of types, and share one parse. */
export function loadModuleSyntax(path: string): ModuleSyntax {
  const saved = readSource(process.cwd(), path)
  if (cache.get(path)?.saved !== saved.text) cache.set(path, { saved: saved.text, ...parseSyntax(saved) })
  return cache.get(path)!
}

export function parseSyntax(saved: SourceText): ModuleSyntax {
  const extension = extname(saved.path).slice(1)
  if (extension === 'vue') {
    const { descriptor } = parseSfc(saved, { readsExpressions: false })
    return { source: saved, scripts: new Scripts(saved, descriptor) }
  }
  const source = extension === 'json' ? new SourceText(saved.path, `export default ${saved.text}`) : saved
  // A module has the top level of an SFC whose one plain script fills the file.
  const loc = { start: { offset: 0 }, end: { offset: source.text.length } }
  const script = { loc, lang: extension.includes('ts') ? extension : 'jsx', content: source.text }
  return { source, scripts: new Scripts(source, { script } as SFCDescriptor) }
}
