import { createProcessor, nodeTypes, type ProcessorOptions } from '@mdx-js/mdx'
import type { Root } from 'mdast'
import rehypeRaw from 'rehype-raw'
import rehypeSlug from 'rehype-slug'
import remarkGfm from 'remark-gfm'
import type { StoryFile } from '../../stories/model'
import { explain, formatOf, parsePage } from '../parse'
import { unindent, withoutQuoteMarks } from '../tree'
import type { SourceText } from '../../text/source-text'
import { withinStack } from '../../text/stack-limit'
import { TextBuilder } from '../../text/text-builder'
import { PageHeader } from './header'
import type { PageHost } from './host'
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
  const own = host.mdx ?? {}
  const options: ProcessorOptions = {
    providerImportSource: '@mdx-js/react',
    ...own,
    // The header needs modules, and not every host would compile JSX.
    outputFormat: 'program',
    jsx: false,
    format: formatOf(source),
    remarkPlugins: [remarkGfm, ...(own.remarkPlugins ?? [])],
    rehypePlugins: [
      ...(markdown ? ([[rehypeRaw, { passThrough: nodeTypes }], () => markdown.placeEmbeds] as never[]) : []),
      ...(own.rehypePlugins ?? []),
      rehypeSlug,
      () => (tree) => {
        links.mark(tree)
        tree.children.unshift(...header.nodes())
      },
    ],
    recmaPlugins: [() => (program) => links.resolve(program), ...(own.recmaPlugins ?? [])],
  }

  const { tree } = withinStack(source, () => {
    // A project's plugins may add syntax, which the reader of the stories did not have.
    const read = prose?.takeTree()
    const parsed = read && !own.remarkPlugins?.length ? read : parsePage(source, own.remarkPlugins ?? [])
    if (markdown) markdown.prepare(parsed.tree)
    else prepareMdx(withoutQuoteMarks(source, parsed.tree), parsed, header, file)
    return parsed
  })
  const processor = createProcessor(options)
  const input = { path: host.path, value: source.text }
  try {
    // The processor's types take its last tree for its first.
    const program = await processor.run(tree as Root as never, input)
    return processor.stringify(program, input)
  } catch (error) {
    return withinStack(source, () => {
      throw explain(source, error)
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
