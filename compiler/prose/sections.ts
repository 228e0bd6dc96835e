// Markdown's parser goes over all that it has read each time a list item or a quote ends, and holds it all in memory.
// So a long page is parsed in sections, whose trees are joined.
import type { Node } from 'estree-jsx'
import type { Nodes, Root } from 'mdast'
import { visit } from 'unist-util-visit'
import { walk } from 'vue/compiler-sfc'
import { VueSfcError } from '../../contract/error'
import { SourceText } from '../text/source-text'
import type { MarkupBodies } from './syntax/mdx'
import { matchAt } from './syntax/raw-text'
import { isJsx, placeOf } from './tree'

const SECTION_LENGTH = 30_000
/** A line where a section may start: a heading, a quote or a paragraph, after a blank line and not indented. */
const CUT = /(?<=\n\n)[#>\p{L}].*/gu

export interface ParsedPage {
  tree: Root
  bodies: MarkupBodies
}

/** The link labels, footnotes and imported names that the parser has met. The field names are micromark's. */
export interface Definitions {
  defined: string[]
  gfmFootnotes: string[]
  definedModuleSpecifiers: string[]
}

/** Parses the text that starts at an offset of the page, and adds what that defines to `known`. */
type Parse = (section: SourceText, start: number, known: Definitions) => ParsedPage

interface Section extends ParsedPage {
  start: number
  /** Where the next section starts. */
  end: number
  known: Definitions
}

export function parseInSections(page: SourceText, parse: Parse, length = SECTION_LENGTH): ParsedPage {
  const { text } = page
  const none: Definitions = { defined: [], gfmFootnotes: [], definedModuleSpecifiers: [] }

  /**
   * Parses a section together with the line after it. If that line starts a new child of the root, no fence or tag
   * is still open, and the cut is safe. If not, we try a section of twice the length.
   */
  function sectionAt(start: number, before: Definitions, minLength = length): Section {
    for (; ; minLength *= 2) {
      const cut = start + minLength < text.length ? matchAt(CUT, text, start + minLength) : null
      const end = cut?.index ?? text.length
      const origin = { source: page, offsetOf: (offset: number) => start + offset }
      const source = new SourceText(page.path, text.slice(start, end + (cut?.[0].length ?? 0)), origin)
      const known = structuredClone(before)
      try {
        const parsed = parse(source, start, known)
        const last = cut && parsed.tree.children.pop()
        const isSafeCut = !cut || (last && last.type !== 'mdxjsEsm' && start + placeOf(last).start === end)
        if (isSafeCut) return { ...parsed, start, end, known }
      } catch (error) {
        if (!cut || !(error instanceof VueSfcError) || error.code === 'LIMIT_EXCEEDED') throw error
      }
    }
  }

  const sections = [sectionAt(0, none)]
  while (sections.at(-1)!.end < text.length)
    sections.push(sectionAt(sections.at(-1)!.end, sections.at(-1)!.known))

  const { defined, gfmFootnotes } = sections.at(-1)!.known
  const whole: ParsedPage = { tree: { type: 'root', children: [] }, bodies: new Map() }
  sections.forEach((section, index) => {
    const { start, end, known } = section
    // A link or a footnote may be defined in a later section. Then parse this one again, with all definitions.
    const lacksDefinitions =
      known.defined.length + known.gfmFootnotes.length < defined.length + gfmFootnotes.length
    const before = { ...(sections[index - 1]?.known ?? none), defined, gfmFootnotes }
    const { tree, bodies } = lacksDefinitions ? sectionAt(start, before, end - start) : section
    if (start > 0) shiftPositions(tree, start, page)
    for (const node of tree.children) whole.tree.children.push(node)
    for (const [tag, body] of bodies)
      whole.bodies.set(start + tag, { start: start + body.start, end: start + body.end })
  })
  return whole
}

/** Makes the positions in a section's tree, and in its JavaScript, count from the start of the page. */
function shiftPositions(tree: Root, by: number, { lineStarts }: SourceText): void {
  const lines = lineStarts.indexOf(by)
  const point = <Point extends { line: number; offset?: number }>(it: Point): Point => ({
    ...it,
    line: it.line + lines,
    offset: it.offset === undefined ? undefined : it.offset + by,
  })
  const seen = new Set<Node>()
  const enter = (node: Node) => {
    if (seen.has(node) || !node.range || !node.loc) return
    seen.add(node)
    const [start, end] = node.range.map((offset) => offset + by)
    const loc = { start: point(node.loc.start), end: point(node.loc.end) }
    Object.assign(node, { start, end, range: [start, end], loc })
  }
  function move(node: Pick<Nodes, 'position' | 'data'>): void {
    if (node.position) node.position = { start: point(node.position.start), end: point(node.position.end) }
    if (node.data && 'estree' in node.data && node.data.estree) walk(node.data.estree, { enter })
  }
  visit(tree, (node) => {
    move(node)
    for (const attribute of isJsx(node) ? node.attributes : []) {
      move(attribute)
      if (attribute.value && typeof attribute.value === 'object') move(attribute.value)
    }
  })
}
