import type { Root } from 'mdast'
import type { SourceText } from '../../source-text'
import type { Embed, Prose } from '../model'
import type { MarkupBodies } from '../syntax/mdx'
import { attributeOf, firstLineOf, isJsx, placeOf, visit, type JsxElement } from '../tree'
import { readAttributes } from './fields'
import { isEmbed, MdxScope } from './scope'
import { readStory } from './story'

/** Blocks that show the stories of the page's title, unless they are told what to show. */
const TITLE_BLOCKS = ['ArgsTable', 'ArgTypes', 'Controls', 'DocsPage', 'Primary', 'Props', 'Stories']

/** Finds the meta and the stories of an MDX page. */
export function readMdx(source: SourceText, tree: Root, bodies: MarkupBodies): Prose {
  const scope = new MdxScope(source, tree)
  const prose: Prose = { meta: [], stories: [], embeds: [], module: scope.module, warnings: [] }
  let hasMeta = false

  visit(tree, (node) => {
    if (!isJsx(node)) return
    scope.check(node)
    const block = scope.blockOf(node.name) ?? ''
    if (block === 'Meta') {
      const at = firstLineOf(source, node)
      if (hasMeta) throw source.error('DUPLICATE_BLOCK', at, 'A page has one <Meta>.', 'Join them.')
      if (node.children.length > 0)
        throw source.error('MISPLACED_TAG', at, '<Meta> holds nothing.', 'Write <Meta … />.')
      hasMeta = true
      prose.meta = readAttributes(source, node, 'Stories')
    } else if (block === 'Story') {
      const markup = bodies.get(placeOf(node).start)
      if (!isEmbed(node, !!markup)) prose.stories.push(readStory(scope, node, markup))
      else if (!attributeOf(node, 'of')) prose.embeds.push(embedOf(node))
      return false
    } else if (TITLE_BLOCKS.includes(block) && !attributeOf(node, 'of', 'components')) prose.embeds.push({})
  })
  return prose
}

function embedOf(element: JsxElement): Embed {
  const id = attributeOf(element, 'id')?.value
  return typeof id === 'string' && id.includes('--') ? { id } : {}
}
