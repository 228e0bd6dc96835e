import type { Node } from '@babel/types'
import type { Nodes } from 'mdast'
import type { MdxJsxAttribute } from 'mdast-util-mdx'
import { storyNameFromExport } from 'storybook/internal/csf'
import { VUE_STORY_FILE } from '../../../contract/file-kinds'
import { rangeOfNode } from '../../sfc/parse-script'
import type { Range, SourceText } from '../../text/source-text'
import { pascalize } from '../../sfc/template'
import { textField, type ProseBody, type ProseStory } from '../model'
import type { PageModule } from '../module'
import { firstLineOf, attributeOf, placeOf, type JsxElement } from '../tree'
import { readVueFence } from '../vue-fence'
import { parseCode } from './expression'
import { codeIn, readAttributes } from './fields'
import { oldIdPart, oldIdPartOfExport } from './old-ids'
import type { MdxNames } from './names'

/** Reads a `<Story>` that makes a story. */
export function readStory(scope: MdxNames, element: JsxElement, markup: Range | undefined): ProseStory {
  const { module } = scope
  const { source } = module
  const place = placeOf(element)
  const fields = readAttributes(scope, element, 'Story').filter(({ name }) => name !== 'story')
  const storyAttribute = attributeOf(element, 'story')
  const [content, extra] = contentOf(element)
  if (extra || (storyAttribute && (content || markup))) {
    const at = extra ? firstLineOf(source, extra) : placeOf(storyAttribute!)
    const fix = 'Give it one of these: Vue markup, one {expression}, one vue fence, or story={…}.'
    throw source.error('INVALID_STORY', at, 'This story has more than one body.', fix)
  }

  const value = storyAttribute ? valueOf(source, storyAttribute) : content && expressionOf(source, content)
  const path = storyAttribute && /^[\w$]+(\.[\w$]+)*$/.exec(source.slice(rangeOfNode(value!)))?.[0].split('.')
  const name = attributeOf(element, 'name') ?? attributeOf(element, 'title')
  if (!name && !path) {
    const at = { start: place.start, end: place.start + element.name!.length + 1 }
    throw source.error('MISSING_TITLE', at, 'This story has no name.', 'Give it one: name="Primary".')
  }
  if (!name) fields.push(textField('title', storyNameFromExport(path!.at(-1)!), placeOf(storyAttribute!)))

  let body: ProseBody | undefined
  if (markup) body = { kind: 'markup', markup: { ...markup, edits: [] } }
  else if (content?.type === 'code') body = readVueFence(source, content)
  else if (value?.type === 'Identifier' && isComponentFile(module.originOf(value.name)))
    fields.push({ name: 'story', at: rangeOfNode(value), code: [rangeOfNode(value)] })
  else if (value) body = valueBody(module, value)

  // Storybook 6 named an imported story after its export, whatever the page called it.
  const isFromCsf = path && (!name || !isDefaultImport(module, path))
  const oldId = isFromCsf
    ? oldIdPartOfExport(path.at(-1)!)
    : typeof name?.value === 'string' && oldIdPart(name.value)
  const keepsOldId = scope.isStorybook6Page && !attributeOf(element, 'id')
  return { place, fields, body, idPart: (keepsOldId && oldId) || undefined }
}

const isComponentFile = (path = '') => path.endsWith('.vue') && !VUE_STORY_FILE.test(path)

/** Tells a component from a CSF story: only a component is imported as a default export. */
function isDefaultImport({ owners }: PageModule, [root, member]: string[]): boolean {
  const owner = owners.get(root!)
  const [first] = owner?.type === 'ImportDeclaration' ? owner.specifiers : []
  return !member && first?.type === 'ImportDefaultSpecifier' && first.local.name === root
}

/** The children of a story, less comments, white space and the semicolons that Storybook 6 passed over. */
function contentOf({ children }: { children: Nodes[] }): Nodes[] {
  return children.flatMap((node) => {
    if (node.type === 'paragraph') return contentOf(node)
    if (node.type === 'text') return /^[\s;]*$/.test(node.value) ? [] : node
    const isExpression = node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression'
    return isExpression && !node.data?.estree?.body.length ? [] : node
  })
}

function valueOf(source: SourceText, attribute: MdxJsxAttribute): Node {
  const range = codeIn(source, attribute)
  if (range) return parseCode(source, range)
  throw source.error(
    'INVALID_FIELD',
    placeOf(attribute),
    'The field "story" takes JavaScript.',
    'Write story={…}.',
  )
}

function expressionOf(source: SourceText, node: Nodes): Node | undefined {
  const { start, end } = placeOf(node)
  if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression')
    return parseCode(source, { start: start + 1, end: end - 1 })
  if (node.type === 'code' && node.lang === 'vue') return
  const [problem, fix] =
    node.type === 'code'
      ? ['The fence of a story is an SFC.', 'Start it with ```vue. JavaScript goes between braces.']
      : [
          'This is not a body that a story can have.',
          'Put the fence on lines of its own, or remove the comment before the markup.',
        ]
  throw source.error('INVALID_STORY', firstLineOf(source, node), problem, fix)
}

function valueBody(module: PageModule, node: Node): ProseBody {
  const { source } = module
  const text = source.slice(rangeOfNode(node))
  // For `Template.bind({})`, the template is what a reader wants to see.
  const owner = module.owners.get(/^([\w$]+)(\.bind\((\{\s*\})?\))?$/.exec(text)?.[1] ?? '')
  const declaration = owner?.type === 'ExportNamedDeclaration' ? owner.declaration : undefined
  const isTemplate = node.type === 'TemplateLiteral' || node.type === 'StringLiteral'
  const tags = isTemplate
    ? Array.from(text.matchAll(/<([A-Z]\w*|[a-z]\w*-[\w-]+)/g), ([, tag]) => pascalize(tag!))
    : []
  return {
    kind: 'value',
    code: [rangeOfNode(node)],
    excerpt: excerptOf(source, rangeOfNode(declaration ?? node)),
    components: [...new Set(tags)].filter((name) => module.binds(name)),
  }
}

/** A range without the indentation of the line that it starts on. */
function excerptOf(source: SourceText, range: Range): string {
  const line = source.text.slice(source.text.lastIndexOf('\n', range.start) + 1, range.start)
  return source.slice(range).replaceAll(`\n${/^[ \t]*/.exec(line)![0]}`, '\n')
}
