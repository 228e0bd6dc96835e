import type { Root } from 'mdast'
import { SKIP, visit } from 'unist-util-visit'
import type { SourceText } from '../../text/source-text'
import type { Prose } from '../model'
import type { MarkupBodies } from '../syntax/mdx'
import { firstLineOf, isJsx, placeOf } from '../tree'
import { MDX_WORDING } from '../wording'
import { readAttributes } from './fields'
import { isEmbed, MdxNames } from './names'
import { readStory } from './story'

/** Finds the meta and the stories of an MDX page. */
export function readMdx(source: SourceText, tree: Root, bodies: MarkupBodies): Prose {
  const scope = new MdxNames(source, tree)
  const prose: Prose = { meta: [], stories: [], module: scope.module, warnings: [], wording: MDX_WORDING }
  let hasMeta = false

  visit(tree, (node) => {
    if (!isJsx(node)) return
    scope.assertRenderable(node)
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
      return SKIP
    }
  })
  return prose
}
