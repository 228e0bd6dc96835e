// Storybook's change detection follows imports from each story file. It reads no Markdown, and no fence of MDX.
import { createProcessor } from '../compiler/formats/prose/mdx-compiler'
import type { CompileOptions } from '../contract/compile-options'
import { PROSE_FILE, VIRTUAL_FILE } from '../contract/file-kinds'
import { scriptsOfStoryFile } from '../host/story-cache'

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
    ? scriptsOfStoryFile(process.cwd(), filePath, options).flatMap(({ all }) => all.map(({ block }) => block))
    : scriptsOfDocs(filePath, source)
  const edges = await Promise.all(
    scripts.map(({ content, lang = 'js' }) => context.parseScriptWithOxc(content, `${filePath}.${lang}`)),
  )
  return edges.flat().filter(({ specifier }) => !VIRTUAL_FILE.test(specifier))
}

/** An extension has one parser, so ours also gets the MDX files that are only docs. Plain Markdown imports nothing. */
function scriptsOfDocs(path: string, source: string) {
  const nodes = path.endsWith('.mdx') ? createProcessor().parse(source).children : []
  return nodes.flatMap((node) => (node.type === 'mdxjsEsm' ? [{ content: node.value, lang: 'jsx' }] : []))
}
