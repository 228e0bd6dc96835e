import { extname } from 'node:path'
import type { SFCDescriptor } from 'vue/compiler-sfc'
import { parseModule } from '../compiler/js/parse-script'
import { parseSfc } from '../compiler/sfc/parse-sfc'
import { Scripts } from '../compiler/js/scripts'
import type { Expression } from '../compiler/sfc/template'
import { SourceText } from '../compiler/text/source-text'
import { STORIES_ENDING } from '../contract/file-kinds'
import { loadCsfModule } from './csf-cache'
import { fileKey } from './file-map'
import { readSource } from './files'
import { ParseCache } from './parse-cache'

/** The top level of a script, a JSON file or an SFC. */
export interface ModuleSyntax {
  source: SourceText
  scripts: Scripts
  /** An SFC's template, whose expressions are not parsed. */
  template?: SFCDescriptor['template']
  /** The values of a story file's fields. They run with its top level, though most stand in its template. */
  fields?: Expression[]
}

const cache = new ParseCache<ModuleSyntax>()

/** Whether `loadModuleSyntax` can read a file, unlike an image or a style sheet. */
export const isModuleFile = (path: string) => /\.([cm]?[jt]sx?|json|vue)$/.test(path)

/** The syntax of a file, by default as it is on disk. Many components import the same file of types, and share one parse. */
export function loadModuleSyntax(path: string, saved = readSource(process.cwd(), path)): ModuleSyntax {
  return cache.get(fileKey(path), saved.text, () => parseSyntax(saved))
}

export const forgetModuleSyntax = (path: string) => void cache.files.delete(fileKey(path))

function parseSyntax(saved: SourceText): ModuleSyntax {
  const extension = extname(saved.path).slice(1)
  if (extension === 'vue') {
    const { descriptor } = parseSfc(saved, { readsExpressions: false })
    return { source: saved, scripts: Scripts.ofSfc(saved, descriptor), template: descriptor.template }
  }
  // The builder has the same tree, with all that was worked out from it.
  if (extension !== 'json' && STORIES_ENDING.test(saved.path)) return loadCsfModule(saved)
  const source = extension === 'json' ? new SourceText(saved.path, `export default ${saved.text}`) : saved
  const lang = extension.includes('ts') ? extension : 'jsx'
  const program = parseModule(source, { start: 0, end: source.text.length }, lang)
  return { source, scripts: new Scripts([{ program, lang, isSetup: false }]) }
}
