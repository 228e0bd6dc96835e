// What looks like a story, a title or an import, and is not read as one. None of it may be lost without a word.
import type { Node } from 'estree-jsx'
import type { Nodes } from 'mdast'
import type { VueSfcError } from '../../../../contract/error'
import { nodesIn } from '../../../js/search'
import type { SourceText } from '../../../text/source-text'
import { attributeOf, estreesOf, firstLineOf, isJsx, placeOf, type JsxElement } from '../tree'
import type { MdxNames } from './names'

/** The start of an import or an export, at the start of a line. */
const MODULE_CODE =
  /^[ \t]*(import\s+(?:['"]|[\w$*{][^`'"]{0,500}?\bfrom\s*['"])|export (?:const [\w$]+ *=|function ))/m

/** The warnings about one node of a page. Its children are not searched. */
export function lostCodeWarnings(scope: MdxNames, node: Nodes): VueSfcError[] {
  const { source } = scope.module
  return [
    ...(node.type === 'paragraph' ? codeAsProseWarnings(source, node) : []),
    ...(isJsx(node) ? foreignTagWarnings(scope, node) : []),
    ...estreesOf(node).flatMap((code) => tagInCodeWarnings(scope, code)),
  ]
}

function codeAsProseWarnings(source: SourceText, paragraph: Nodes & { type: 'paragraph' }): VueSfcError[] {
  const place = placeOf(paragraph)
  const match = MODULE_CODE.exec(source.slice(place))
  if (!match) return []
  const start = place.start + match.index + match[0].length - match[1]!.length
  // Inside backticks, a tag or braces, the words are an example.
  const holder = paragraph.children.find((it) => placeOf(it).start <= start && start < placeOf(it).end)
  const startsLine = source.text[start - 1] === '\n' || start === 0
  const isBelowMargin = /^ {1,3}$/.test(source.text.slice(source.text.lastIndexOf('\n', start) + 1, start))
  if (holder?.type !== 'text' || !(startsLine || isBelowMargin)) return []
  const fix = 'To run it, put a blank line before it, and no space. To show it, put it in a fence.'
  return [source.error('CODE_AS_PROSE', { start, end: start + 6 }, 'MDX reads this code as prose.', fix)]
}

/** A `<Story>` or a `<Meta>` whose name the page has given to something else. */
function foreignTagWarnings(scope: MdxNames, element: JsxElement): VueSfcError[] {
  const name = element.name?.split('.').at(-1)
  const isLikeOurs = name === 'Story' ? attributeOf(element, 'name', 'story') : name === 'Meta'
  if (!isLikeOurs || scope.blockOf(element.name)) return []
  const { source } = scope.module
  const problem = `This <${element.name}> is not Storybook's, so it ${effectOf(name!)}.`
  const fix = `Import ${name} from '@storybook/addon-docs/blocks'. If this one is your own, rename it.`
  return [source.error('MISPLACED_TAG', firstLineOf(source, element), problem, fix)]
}

/** A `<Story>` with a body, or a `<Meta>`, between braces or in an export. */
function tagInCodeWarnings(scope: MdxNames, code: Node): VueSfcError[] {
  // JSX has the same nodes in MDX's trees as in Babel's.
  return nodesIn(code as never).flatMap((node) => {
    if (node.type !== 'JSXElement') return []
    const { name, attributes } = node.openingElement
    const block = name.type === 'JSXIdentifier' && scope.blockOf(name.name)
    const hasBody = node.children.length > 0 || attributes.some((it) => Object(it).name?.name === 'story')
    if (block !== 'Meta' && !(block === 'Story' && hasBody)) return []
    const [start, end] = name.range!
    const problem = `This <${block}> is inside JavaScript, so it ${effectOf(block)}.`
    const fix = 'Write it on the page itself. To make stories from a list, use v-for in a *.stories.vue file.'
    return scope.module.source.error('MISPLACED_TAG', { start: start - 1, end }, problem, fix)
  })
}

const effectOf = (block: string) => (block === 'Meta' ? 'gives the page no title' : 'makes no story')
