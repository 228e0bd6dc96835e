import type { Root } from 'mdast'
import { SKIP, visit } from 'unist-util-visit'
import type { SourceText } from '../../../text/source-text'
import type { Prose } from '../model'
import type { MarkupBodies } from '../syntax/mdx'
import { firstLineOf, isJsx, placeOf } from '../tree'
import { MDX_WORDING } from '../wording'
import { readAttributes } from './fields'
import { lostCodeWarnings } from './lost'
import { isEmbed, MdxNames } from './names'
import { readStory } from './story'

/** Finds the meta and the stories of an MDX page. */
export function readMdx(source: SourceText, tree: Root, bodies: MarkupBodies): Prose {
  const scope = new MdxNames(source, tree)
  const { module, warnings, isStorybook6Page } = scope
  const prose: Prose = { meta: [], stories: [], module, warnings, wording: MDX_WORDING, isStorybook6Page }
  let hasMeta = false

  visit(tree, (node) => {
    warnings.push(...lostCodeWarnings(scope, node))
    if (!isJsx(node)) return
    const block = scope.blockOf(node.name) ?? ''
    if (block === 'Meta') {
      const at = firstLineOf(source, node)
      if (hasMeta) throw source.error('DUPLICATE_BLOCK', at, 'A page has one <Meta>.', 'Join them.')
      if (node.children.length > 0)
        scope.throwOrWarn(source.error('MISPLACED_TAG', at, '<Meta> holds nothing.', 'Write <Meta … />.'))
      hasMeta = true
      prose.meta = readAttributes(scope, node, 'Stories')
      return SKIP
    } else if (block === 'Story') {
      const markup = bodies.get(placeOf(node).start)
      if (!isEmbed(node, !!markup)) prose.stories.push(readStory(scope, node, markup))
      return SKIP
    }
  })
  if (isStorybook6Page) blankEmptyStories(prose)
  return prose
}

/** The fields that give a story with no body something to render. */
const CONTENT_FIELDS = ['component', 'render', 'story', 'play']

/** Pages of Storybook 6 have empty stories, which only give the page a place in the sidebar. */
function blankEmptyStories({ meta, stories }: Prose): void {
  for (const story of stories) {
    if (story.body || [...meta, ...story.fields].some(({ name = '' }) => CONTENT_FIELDS.includes(name)))
      continue
    story.body = { kind: 'value', code: ['() => () => null'], excerpt: '' }
  }
}
