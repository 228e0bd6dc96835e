// Storybook's change detection follows imports from each story file. It reads no Markdown, and no fence of MDX.
import { VueSfcError } from '../contract/error'
import { PROSE_FILE, VIRTUAL_FILE } from '../contract/file-kinds'
import { createProcessor } from '../compiler/prose/mdx-compiler'
import { parseSfc } from '../compiler/sfc/parse-sfc'
import type { CompileOptions } from '../compiler/stories/model'
import { loadStoryFile } from '../host/story-cache'

export interface ImportEdge {
  specifier: string
}

export interface ParsedFile {
  filePath: string
  source: string
}

export interface ParserContext {
  parseScriptWithOxc(code: string, path: string): Promise<ImportEdge[]>
}

/** What a `.md` or `.mdx` file imports. Storybook's own parser reads the code, and so keeps the imported names. */
export async function importsOfPage(
  { filePath, source }: ParsedFile,
  context: ParserContext,
  options: CompileOptions,
): Promise<ImportEdge[]> {
  const scripts = PROSE_FILE.test(filePath)
    ? scriptsOfStories(filePath, options)
    : scriptsOfDocs(filePath, source)
  const edges = await Promise.all(
    scripts.map(({ content, lang = 'js' }) => context.parseScriptWithOxc(content, `${filePath}.${lang}`)),
  )
  return edges.flat().filter(({ specifier }) => !VIRTUAL_FILE.test(specifier))
}

interface Script {
  content: string
  lang?: string
}

function scriptsOfStories(path: string, options: CompileOptions): Script[] {
  try {
    const { sfc, fences = [] } = loadStoryFile(process.cwd(), path, options).build()
    return [sfc, ...fences.map((fence) => fence())].flatMap((source) => {
      const { script, scriptSetup } = parseSfc(source, { readsExpressions: false }).descriptor
      return [script, scriptSetup].filter((block) => block !== null)
    })
  } catch (error) {
    // The indexer and the builder report the mistake, and Storybook asks again once the file is saved.
    if (error instanceof VueSfcError) return []
    throw error
  }
}

/** An extension has one parser, so ours also gets the MDX files that are only docs. Plain Markdown imports nothing. */
function scriptsOfDocs(path: string, source: string): Script[] {
  const nodes = path.endsWith('.mdx') ? createProcessor().parse(source).children : []
  return nodes.flatMap((node) => (node.type === 'mdxjsEsm' ? [{ content: node.value, lang: 'jsx' }] : []))
}
