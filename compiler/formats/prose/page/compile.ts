import type { ProcessorOptions } from '@mdx-js/mdx'
import type { Root } from 'mdast'
import rehypeSlug from 'rehype-slug'
import { visit } from 'unist-util-visit'
import type { StoryFile } from '../../../model/model'
import { createProcessor, remarkGfm } from '../mdx-compiler'
import { toPageError, formatOf, parsePage } from '../parse'
import { unindent, withoutQuoteMarks } from '../tree'
import type { SourceText } from '../../../text/source-text'
import { withinStack } from '../../../text/stack-limit'
import { TextBuilder } from '../../../text/text-builder'
import type { PageFaults } from './faults'
import { applyGuards } from './guards'
import { PageHeader } from './header'
import type { PageHost } from './host'
import { parseInlineHtml } from './inline-html'
import { FileLinks } from './links'
import type { PageFileBuild } from '../build-model'
import { MarkdownPage } from './markdown'
import { prepareMdx } from './mdx'

/** The JavaScript module of a story file's docs page. */
export async function compilePage(file: StoryFile, host: PageHost): Promise<string> {
  const { page, prose }: PageFileBuild = file.build()
  // A host may still ask for the page of a file that an edit has left without one.
  if (!page) return 'export {}\n'
  const source = prose ? page : dedented(page)
  const header = new PageHeader(host)
  const markdown = prose && formatOf(source) === 'md' ? new MarkdownPage(source, prose) : undefined
  const links = new FileLinks(source.path, header, host)
  const project = host.mdx ?? {}
  let faults: PageFaults | undefined
  const options: ProcessorOptions = {
    providerImportSource: '@mdx-js/react',
    ...project,
    // A project cannot change these: our header has imports, and not every builder would compile JSX.
    outputFormat: 'program',
    jsx: false,
    format: formatOf(source),
    remarkPlugins: [remarkGfm, ...(project.remarkPlugins ?? [])],
    rehypePlugins: [
      ...(markdown ? [parseInlineHtml, () => markdown.placeEmbeds] : []),
      ...(project.rehypePlugins ?? []),
      rehypeSlug,
      () => (tree) => {
        visit(tree, links.rewrite)
        tree.children.unshift(...header.nodes())
      },
    ],
    recmaPlugins: [
      () => (program) => links.unquoteAssets(program),
      ...(project.recmaPlugins ?? []),
      () => (program) => faults && applyGuards(program, faults.guards),
    ],
  }

  const { tree } = withinStack(source, () => {
    // Reuse the tree in which the stories were found, unless the project's plugins may add syntax that it lacks.
    const earlier = prose?.takeTree()
    const parsed =
      earlier && !project.remarkPlugins?.length ? earlier : parsePage(source, project.remarkPlugins ?? [])
    if (markdown) markdown.prepare(parsed.tree)
    else faults = prepareMdx(withoutQuoteMarks(source, parsed.tree), parsed, header, file)
    return parsed
  })
  for (const warning of faults?.warnings ?? []) host.warn(warning)
  const processor = createProcessor(options)
  const input = { path: host.path, value: source.text }
  try {
    // `run` takes a Markdown tree, but is typed as taking the JavaScript tree that it returns.
    const program = await processor.run(tree as Root as never, input)
    return processor.stringify(program, input)
  } catch (error) {
    return withinStack(source, () => {
      throw toPageError(source, error)
    })
  }
}

/** A `<docs>` block may be indented as a whole, and MDX knows an import only at the start of a line. */
function dedented(block: SourceText): SourceText {
  const { text } = block
  const margins = Array.from(text.matchAll(/\n([ \t]*)\S/g), ([, margin]) => margin!.length)
  const width = margins.reduce((least, it) => Math.min(least, it), margins[0] ?? 0)
  const whole = { start: 0, end: text.length }
  return new TextBuilder(block).copy(whole, unindent(text, whole, width)).build()
}
