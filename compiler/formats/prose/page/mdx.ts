import type { TemplateLiteral } from '@babel/types'
import type { JSXOpeningElement, Node } from 'estree-jsx'
import type { Parents } from 'mdast'
import { visit } from 'unist-util-visit'
import { walk } from 'vue/compiler-sfc'
import { STORIES_ENDING } from '../../../../contract/file-kinds'
import { namesDeclaredBy } from '../../../js/top-level'
import type { StoryFile } from '../../../model/model'
import type { Range, SourceText } from '../../../text/source-text'
import type { PageFileBuild } from '../build-model'
import { BLOCKS, isBlocksPath } from '../mdx/blocks'
import { parseCode } from '../mdx/expression'
import { DISPLAY_ATTRIBUTES } from '../mdx/fields'
import { MdxNames } from '../mdx/names'
import type { ParsedPage } from '../parse'
import { attributeOf, estreesOf, firstLineOf, isJsx, placeOf, type JsxElement } from '../tree'
import { bracesAsText } from './braces'
import { PageFaults } from './faults'
import { BLOCKS_NAME, type PageHeader } from './header'
import { adaptHtmlAttributes } from './html'
import { blockTag, placeAttribute, textAttribute } from './jsx'
import { NameCheck } from './name-check'
import { removeInvalidNesting } from './nesting'

const BLOCKS_THAT_NAME_STORIES = ['ArgsTable', 'Primary', 'Props', 'Source', 'Story']

/** Makes the tree of a `*.stories.mdx` file, or of a `<docs>` block, into that of a docs page, and returns its faults. */
export function prepareMdx(
  source: SourceText,
  { tree, bodies, warnings }: ParsedPage,
  header: PageHeader,
  file: StoryFile,
): PageFaults {
  const { prose }: PageFileBuild = file.build()
  const scope = new MdxNames(source, tree)
  const words = new Set(source.text.match(/[\p{ID_Continue}$]+/gu))
  const isUsedUndeclared = (name: string) => words.has(name) && !scope.module.binds(name)
  const allStories = prose ? [] : file.stories.map(({ exportName }) => exportName)
  const stories = allStories.filter(isUsedUndeclared)
  header.addImports(stories, 'stories')
  header.addImports(prose?.moved.flatMap(namesDeclaredBy) ?? [], 'sfc')
  for (const [local, block] of scope.blocks) header.addBlock(local, block)
  for (const block of BLOCKS)
    if (isUsedUndeclared(block) && !stories.includes(block)) header.addBlock(block, block)

  function assertAllowedInDocsBlock(element: JsxElement, block: string | undefined, at: Range): void {
    if (block === 'Meta') {
      const fix = 'Remove it. The page has the title and the stories of its file.'
      throw source.error('MISPLACED_TAG', at, 'A <docs> block takes no <Meta>.', fix)
    }
    const hasBody = bodies.has(at.start) || element.children.length > 0
    if (block === 'Story' && (hasBody || attributeOf(element, 'story'))) {
      const fix = 'Move the story to the template, and show it here with <Story of={…} />.'
      throw source.error('MISPLACED_TAG', at, 'A <docs> block shows stories, and makes none.', fix)
    }
  }

  /** `<Story name="Big" args={…}>…</Story>` becomes `<vueSfcBlocks.Story exportName="Big" />`. */
  function prepareElement(element: JsxElement, parent: Parents, index: number): void {
    const block = scope.blockOf(element.name)
    const at = firstLineOf(source, element)
    if (!prose) assertAllowedInDocsBlock(element, block, at)
    adaptHtmlAttributes(source, element)
    if (!block) return
    const exportName = block === 'Story' && prose?.exportNames.get(placeOf(element).start)?.[0]
    element.name = blockTag(block)
    if (block === 'Meta') parent.children[index] = { type: 'text', value: '' }
    else if (exportName) {
      const display = DISPLAY_ATTRIBUTES.flatMap((name) => attributeOf(element, name) ?? [])
      element.attributes = [...display, textAttribute('exportName', exportName)]
      element.children = []
    } else if (BLOCKS_THAT_NAME_STORIES.includes(block)) element.attributes.push(placeAttribute(source, at))
  }

  const isKnown = (name: string) => scope.module.binds(name) || stories.includes(name)
  const faults = new PageFaults(source, new NameCheck(source, scope, allStories))
  // The index has reported these for a page that is a file of its own.
  if (!prose) faults.warnings.push(...warnings, ...scope.warnings)
  const moved = new Set(prose?.moved.map(({ start }) => start))
  // The end of the current list or quote. In there, indentation belongs to the Markdown, and is not restored.
  let containerEnd = 0
  visit(tree, (node, index, parent) => {
    if (!parent || index === undefined) return
    const text = bracesAsText(source, node, parent, isKnown)
    if (text) return void (parent.children[index] = text)
    const { start, end } = placeOf(node)
    if (node.type === 'list' || node.type === 'blockquote') containerEnd = Math.max(containerEnd, end)
    faults.check(node, scope.blockOf(isJsx(node) ? node.name : null))
    if (isJsx(node)) prepareElement(node, parent, index)
    const program = node.type === 'mdxjsEsm' ? node.data?.estree : undefined
    if (program) {
      program.body = program.body.filter((statement) => {
        const specifier = statement.type === 'ImportDeclaration' ? String(statement.source.value) : ''
        if (STORIES_ENDING.test(specifier)) header.addStoryFile(specifier)
        return !isBlocksPath(specifier) && !moved.has(statement.range?.[0] ?? -1)
      })
    }
    for (const code of estreesOf(node)) {
      renameBlocks(code, scope)
      if (start >= containerEnd && !program) restoreIndentation(code, source)
    }
  })
  removeInvalidNesting(tree)
  return faults
}

/** A story can have the name of a doc block, so in an expression `<Primary />` becomes `<vueSfcBlocks.Primary />`. */
function renameBlocks(code: Node, scope: MdxNames): void {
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
function restoreIndentation(code: Node, source: SourceText): void {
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
