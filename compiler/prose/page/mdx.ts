import type { TemplateLiteral } from '@babel/types'
import type { PageFileBuild } from '../build-model'
import type { JSXOpeningElement, Node } from 'estree-jsx'
import type { Nodes, Parents } from 'mdast'
import { walk } from 'vue/compiler-sfc'
import type { StoryFile } from '../../stories/model'
import { BLOCKS, isBlocksPath } from '../mdx/blocks'
import { parseCode } from '../mdx/expression'
import { DISPLAY_ATTRIBUTES } from '../mdx/fields'
import { MdxScope } from '../mdx/scope'
import type { ParsedPage } from '../sections'
import { attributeOf, firstLineOf, isJsx, placeOf, visit, type JsxElement } from '../tree'
import type { SourceText } from '../../text/source-text'
import { bracesAsText } from './braces'
import { BLOCKS_NAME, type PageHeader } from './header'
import { adaptHtmlAttributes } from './html'
import { blockTag, placeAttribute, textAttribute } from './jsx'

/** The blocks that can name a story which does not exist. */
const NAMING_BLOCKS = ['ArgsTable', 'Primary', 'Props', 'Source', 'Story']

/** Makes the tree of a `*.stories.mdx` file, or of a `<docs>` block, into that of a docs page. */
export function prepareMdx(
  source: SourceText,
  { tree, bodies }: ParsedPage,
  header: PageHeader,
  file: StoryFile,
) {
  const { prose }: PageFileBuild = file.build()
  const scope = new MdxScope(source, tree)
  const words = new Set(source.text.match(/[\p{ID_Continue}$]+/gu))
  const isFree = (name: string) => words.has(name) && !scope.module.binds(name)
  const stories = prose ? [] : file.stories.map(({ exportName }) => exportName).filter(isFree)
  header.addImports(stories, 'stories')
  header.addImports(prose?.sharedExports ?? [], 'sfc')
  for (const [local, block] of scope.blocks) header.addBlock(local, block)
  for (const block of BLOCKS) if (isFree(block) && !stories.includes(block)) header.addBlock(block, block)

  function prepareElement(element: JsxElement, parent: Parents, index: number): void {
    const block = scope.blockOf(element.name)
    const at = firstLineOf(source, element)
    if (!prose) checkInDocsBlock(source, element, block, bodies.has(at.start))
    adaptHtmlAttributes(source, element)
    if (!block) return scope.check(element)
    const exportName = block === 'Story' && prose?.exportNames.get(placeOf(element).start)?.[0]
    element.name = blockTag(block)
    if (block === 'Meta') parent.children[index] = { type: 'text', value: '' }
    else if (exportName) {
      const display = DISPLAY_ATTRIBUTES.flatMap((name) => attributeOf(element, name) ?? [])
      element.attributes = [...display, textAttribute('exportName', exportName)]
      element.children = []
    } else if (NAMING_BLOCKS.includes(block)) element.attributes.push(placeAttribute(source, at))
  }

  const isKnown = (name: string) => scope.module.binds(name) || stories.includes(name)
  const moved = new Set(prose?.movedStatements)
  // In a list or a quote, a margin is no part of the code.
  let containerEnd = 0
  visit(tree, (node, parent, index) => {
    const text = bracesAsText(source, node, parent, isKnown)
    if (text) return void (parent.children[index] = text)
    const { start, end } = placeOf(node)
    if (node.type === 'list' || node.type === 'blockquote') containerEnd = Math.max(containerEnd, end)
    if (isJsx(node)) prepareElement(node, parent, index)
    const program = node.type === 'mdxjsEsm' ? node.data?.estree : undefined
    if (program) {
      program.body = program.body.filter((statement) => {
        const specifier = statement.type === 'ImportDeclaration' ? String(statement.source.value) : ''
        if (/\.stories(\.\w+)?$/.test(specifier)) header.addStoryFile(specifier)
        return !isBlocksPath(specifier) && !moved.has(statement.range?.[0] ?? -1)
      })
    }
    for (const code of codeIn(node)) {
      renameBlocks(code, scope)
      if (start >= containerEnd && !program) restoreMargins(code, source)
    }
  })
}

function checkInDocsBlock(
  source: SourceText,
  element: JsxElement,
  block: string | undefined,
  hasMarkup: boolean,
) {
  const at = firstLineOf(source, element)
  if (block === 'Meta') {
    const fix = 'Remove it. The page has the title and the stories of its file.'
    throw source.error('MISPLACED_TAG', at, 'A <docs> block takes no <Meta>.', fix)
  }
  if (block === 'Story' && (hasMarkup || element.children.length > 0 || attributeOf(element, 'story'))) {
    const fix = 'Move the story to the template, and show it here with <Story of={…} />.'
    throw source.error('MISPLACED_TAG', at, 'A <docs> block shows stories, and makes none.', fix)
  }
}

/** The JavaScript of a node and of its attributes. */
function codeIn(node: Nodes): Node[] {
  const holders = isJsx(node) ? node.attributes.flatMap((it) => [it, it.value]) : [node]
  return holders.flatMap((it) => Object(it).data?.estree ?? [])
}

/** A story can have the name of a block. A tag is then the block, inside an expression too. */
function renameBlocks(code: Node, scope: MdxScope): void {
  walk(code, {
    enter(node: Node) {
      if (node.type !== 'JSXOpeningElement' && node.type !== 'JSXClosingElement') return
      const { name } = node
      if (name.type !== 'JSXIdentifier' || scope.blockOf(name.name) !== name.name) return
      const object = { type: 'JSXIdentifier' as const, name: BLOCKS_NAME }
      ;(node as JSXOpeningElement).name = { type: 'JSXMemberExpression', object, property: name }
    },
  })
}

/** MDX takes two spaces off each line between braces, which would flatten the code of a `<Source>`. */
function restoreMargins(code: Node, source: SourceText): void {
  walk(code, {
    enter(node: Node, parent: Node) {
      if (node.type !== 'TemplateLiteral' || !node.quasis.some(({ value }) => value.raw.includes('\n')))
        return
      const [start, end] = (parent.type === 'TaggedTemplateExpression' ? parent : node).range!
      const written = parseCode(source, { start, end })
      const { quasis } = (
        written.type === 'TaggedTemplateExpression' ? written.quasi : written
      ) as TemplateLiteral
      node.quasis.forEach((it, index) => (it.value = quasis[index]!.value))
    },
  })
}
