import type { Code, Html, Nodes, Parents, Root } from 'mdast'
import { toString } from 'mdast-util-to-string'
import { visit } from 'unist-util-visit'
import { MAX_STORIES } from '../../../../contract/limits'
import { rangeOfNode } from '../../../js/parse-script'
import { tooManyStories } from '../../../model/story-limit'
import type { Range, SourceText } from '../../../text/source-text'
import { BLOCKS } from '../mdx/blocks'
import { textField, type Prose, type ProseField } from '../model'
import { PageModule } from '../module'
import { STORY_FENCE } from '../syntax/markdown'
import { matchAt } from '../syntax/raw-text'
import { codeInFence, firstLineOf, placeOf } from '../tree'
import { readVueFence } from '../vue-fence'
import { MARKDOWN_WORDING, TYPESCRIPT_IN_MARKDOWN } from '../wording'
import { exportedStories, nameDefaultExport } from './csf-fence'
import { closesDocsStory, docsStoriesIn, noFenceError, type DocsStory } from './docs-story'
import { mayBeMeantToRun, fenceKindOf, type FenceKind } from './fence-kind'
import { readFrontMatter } from './front-matter'

/** Finds the meta and the stories of a Markdown page. */
export function readMarkdown(source: SourceText, tree: Root): Prose {
  const reader = new MarkdownReader(source)
  visit(tree, (node, index, parent) => parent && reader.read(node, parent, index!))
  const { prose } = reader
  const meta = [...readFrontMatter(prose.module, tree), ...prose.meta]
  reader.warnOfComponents()
  return { ...prose, meta }
}

class MarkdownReader {
  readonly prose: Prose
  private heading?: string
  /** The `<docs-story>` around each fence that has one. */
  private readonly docsStories = new Map<Nodes, DocsStory>()
  private readonly capitalTags: { name: string; at: Range }[] = []

  constructor(private readonly source: SourceText) {
    this.prose = {
      meta: [],
      stories: [],
      module: new PageModule(source, TYPESCRIPT_IN_MARKDOWN),
      warnings: [],
      wording: MARKDOWN_WORDING,
    }
  }

  read(node: Nodes, parent: Parents, index: number): void {
    if (node.type === 'heading') this.heading = headingText(node) || undefined
    else if (node.type === 'html') this.readHtml(node, parent.children.slice(index + 1, index + 3))
    else if (node.type === 'code') this.readFence(node)
  }

  private readHtml(node: Html, [next, afterNext]: Nodes[]): void {
    const { source } = this
    const isEnd = (it?: Nodes) => it?.type === 'html' && closesDocsStory(it.value)
    const tags = docsStoriesIn(source, node)
    for (const tag of tags) {
      const isLast = tag === tags.at(-1)
      if (tag.isClosed || (isLast && isEnd(next))) {
        if (!tag.name && !tag.id)
          throw source.error(
            'MISSING_TITLE',
            tag.at,
            'This <docs-story> is empty, and names no story.',
            'Give it the name or the id of a story, or put a fence in it.',
          )
      } else if (isLast && next?.type === 'code' && isEnd(afterNext)) this.docsStories.set(next, tag)
      else if (isLast && next && next.type !== 'code' && /<\/docs-story/i.test(source.slice(placeOf(next))))
        throw noFenceError(source, tag.at)
      else {
        const fix = 'End it with </docs-story>, on a line of its own. It holds one fence, or nothing.'
        throw source.error('UNCLOSED', tag.at, 'This <docs-story> is not closed.', fix)
      }
    }
    this.assertHoldsNoFence(node)
    const name = /^\s*<([A-Z]\w*)[\s/>]/.exec(node.value)?.[1]
    if (name) this.capitalTags.push({ name, at: firstLineOf(source, node) })
  }

  /** A tag in the prose is HTML, so a component or a doc block there shows nothing. */
  warnOfComponents(): void {
    for (const { name, at } of this.capitalTags) {
      if (!this.prose.module.binds(name) && !BLOCKS.includes(name)) continue
      const problem = `In Markdown, <${name}> is only an unknown tag of HTML.`
      const fix = 'Put a component in a "vue story" fence. Doc blocks need a *.stories.mdx page.'
      this.prose.warnings.push(this.source.error('MISPLACED_TAG', at, problem, fix))
    }
  }

  /** HTML runs to the next blank line, so a fence right below a tag is no fence. */
  private assertHoldsNoFence(node: Html): void {
    if (/^\s*<(!--|pre|script|style|textarea)/i.test(node.value)) return
    const { start } = placeOf(node)
    for (const { index, 0: margin } of this.source.slice(placeOf(node)).matchAll(/\n[ \t]*/g)) {
      const at = start + index + margin.length
      if (!matchAt(STORY_FENCE, this.source.text, at)) continue
      throw this.source.error(
        'INVALID_STORY',
        at,
        'Markdown reads this fence as part of the HTML above it.',
        'Put a blank line before it.',
      )
    }
  }

  private readFence(fence: Code): void {
    const { source, prose } = this
    const docsStory = this.docsStories.get(fence)
    const kind = fenceKindOf(fence, !!docsStory)
    const at = firstLineOf(source, fence)
    const fix = 'Start it with "vue story", "vue story: Name" or "js story".'
    if (docsStory && !kind)
      throw source.error('INVALID_STORY', at, 'The fence in a <docs-story> is a story.', fix)
    if (kind?.role === 'script') this.readScript(fence, kind)
    else if (kind) this.readStories(fence, kind, docsStory)
    else if (mayBeMeantToRun(fence))
      prose.warnings.push(source.error('INVALID_STORY', at, 'This fence is only shown, and never run.', fix))
  }

  private readScript(fence: Code, { language }: FenceKind): void {
    const { source, prose } = this
    const chunk = prose.module.add(codeInFence(source, fence), language as 'js' | 'ts')
    for (const statement of chunk.statements) {
      if (statement.type !== 'ExportDefaultDeclaration') continue
      const at = rangeOfNode(statement)
      if (prose.meta.length > 0)
        throw source.error('DUPLICATE_BLOCK', at, 'A page has one default export.', 'Join them.')
      prose.meta.push({ at, code: [nameDefaultExport(chunk, statement)] })
    }
  }

  private readStories(fence: Code, kind: FenceKind, docsStory?: DocsStory): void {
    const { source, prose } = this
    const [place, at] = [placeOf(fence), firstLineOf(source, fence)]
    if (docsStory?.name && kind.name)
      throw source.error('INVALID_FIELD', at, 'The name is set twice.', 'Remove one.')
    const name = docsStory?.name ?? kind.name
    const id = docsStory?.id ? [textField('id', docsStory.id, docsStory.at)] : []
    const naming = () => [this.title(name ?? this.heading, docsStory?.name ? docsStory.at : at), ...id]
    if (kind.language === 'vue') {
      prose.stories.push({ place, fields: naming(), body: readVueFence(source, fence) })
      return
    }

    // Counted first, since the parser's time grows by the square of a module's names.
    const count = fence.value.match(/^export (?:const|function) /gm)?.length ?? 0
    if (prose.stories.length + count > MAX_STORIES) throw tooManyStories(source, at)
    const stories = exportedStories(prose.module, prose.module.add(codeInFence(source, fence), kind.language))
    const isNamed = !!(name ?? docsStory?.id)
    if (stories.length === 0)
      throw source.error(
        'INVALID_STORY',
        at,
        'This fence exports no story.',
        'Export one: export const Primary = {}.',
      )
    if (stories.length > 1 && isNamed)
      throw source.error(
        'INVALID_STORY',
        at,
        'This fence has one name, and exports several stories.',
        'Split it, or remove the name.',
      )
    for (const { local, fields, hasPlay } of stories) {
      const isDefault = fields.length === 0
      if (isDefault && !docsStory && !isNamed) {
        const fix = 'Give the story a named export. The meta goes in a "js script" fence.'
        throw source.error('INVALID_STORY', at, 'This fence has a default export.', fix)
      }
      prose.stories.push({
        place,
        fields:
          isNamed || isDefault ? [...naming(), ...fields.filter(({ name }) => name === 'tags')] : fields,
        body: { kind: 'value', code: [local], excerpt: fence.value, hasPlay },
      })
    }
  }

  private title(name: string | undefined, at: Range): ProseField {
    if (name) return textField('title', name, at)
    const fix = 'Name it, as in ```vue story: Primary, or put a heading above it.'
    throw this.source.error('MISSING_TITLE', at, 'This story has no name, and no heading above it.', fix)
  }
}

const headingText = (heading: Nodes) =>
  toString(heading, { includeImageAlt: false, includeHtml: false }).replace(/\s+/g, ' ').trim()
