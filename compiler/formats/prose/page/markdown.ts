import type { ElementContent, Root as HtmlRoot } from 'hast'
import type { Code, Html, Nodes, Root, RootContent } from 'mdast'
import { SKIP, visit } from 'unist-util-visit'
import type { ProseBuild } from '../build-model'
import { closesDocsStory, docsStoriesIn, type DocsStory } from '../markdown/docs-story'
import { fenceKindOf } from '../markdown/fence-kind'
import { placeOf } from '../tree'
import type { SourceText } from '../../../text/source-text'
import { readStyle } from './html'
import { blockElement, placeAttribute } from './jsx'

/** Makes the tree of a `*.stories.md` file into that of a docs page. */
export class MarkdownPage {
  /** The empty `<docs-story>` tags, each of which shows a story that is written elsewhere. */
  private readonly embeds: DocsStory[] = []
  /** The `<docs-story>` around each fence that has one. */
  private readonly owners = new Map<Nodes, DocsStory>()

  constructor(
    private readonly source: SourceText,
    private readonly prose: ProseBuild,
  ) {}

  prepare(tree: Root): void {
    visit(tree, (node, index, parent) => {
      if (node.type === 'html') this.markEmbeds(node, parent!.children[index! + 1])
      else if (node.type === 'code') parent!.children[index!] = this.replacementFor(node)
    })
  }

  /** Runs on the HTML tree, since an embed may be anywhere in the page's own HTML. */
  readonly placeEmbeds = (tree: HtmlRoot): void => {
    visit(tree, (node, index, parent) => {
      if (node.type !== 'element') return node === tree || SKIP
      readStyle(this.source, placeOf(node).start, node.tagName, String(node.properties.style ?? ''))
      // An embed renders a <div>, and React warns of a <div> in a <p>.
      if (node.tagName === 'p' && node.children.some(isEmbed)) node.tagName = 'div'
      const embed = node.tagName === 'docs-story' && this.embeds[Number(node.properties.dataIndex)]
      if (!embed) return
      const story = blockElement('Story', { id: embed.id, name: embed.name, height: embed.height })
      story.attributes.push(placeAttribute(this.source, embed.at))
      parent!.children[index!] = blockElement('Canvas', {}, [story]) as never
      return SKIP
    })
  }

  /** `<docs-story id="a--b">` becomes `<docs-story data-index="0">`. The tags around a fence are removed. */
  private markEmbeds(node: Html, next: Nodes | undefined): void {
    const tags = docsStoriesIn(this.source, node)
    if (closesDocsStory(node.value) && tags.length === 0) node.value = node.value.replace(/<[^>]*>/, '')
    for (const tag of tags.toReversed()) {
      const holdsFence = !tag.isClosed && next?.type === 'code'
      if (holdsFence) this.owners.set(next, tag)
      const mark = holdsFence ? '' : `<docs-story data-index="${this.embeds.push(tag) - 1}"></docs-story>`
      node.value = node.value.slice(0, tag.inHtml.start) + mark + node.value.slice(tag.inHtml.end)
    }
  }

  /** A story's fence becomes a `<Canvas>` for each of its stories, and a script's fence becomes nothing. */
  private replacementFor(fence: Code): RootContent {
    const owner = this.owners.get(fence)
    const kind = fenceKindOf(fence, !!owner)
    if (!kind) return fence
    const blocks = (this.prose.exportNames.get(placeOf(fence).start) ?? []).map((exportName) => {
      const story = blockElement('Story', { exportName, height: owner?.height })
      const withSource = kind.role === 'preview-story' ? 'open' : kind.language === 'vue' ? 'closed' : 'none'
      return blockElement('Canvas', { withSource }, [story])
    })
    return { type: 'mdxJsxFlowElement', name: null, attributes: [], children: blocks }
  }
}

const isEmbed = (node: ElementContent) => node.type === 'element' && node.tagName === 'docs-story'
