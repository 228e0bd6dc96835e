import type { Node } from '@babel/types'
import type { Nodes } from 'mdast'
import type { MdxJsxAttribute } from 'mdast-util-mdx'
import { storyNameFromExport } from 'storybook/internal/csf'
import { VUE_STORY_FILE } from '../../../../contract/file-kinds'
import { rangeOfNode } from '../../../js/parse-script'
import { pascalize } from '../../../sfc/template'
import { indentAt } from '../../../text/indentation'
import type { Range, SourceText } from '../../../text/source-text'
import { textField, type ProseBody, type ProseStory } from '../model'
import type { PageModule } from '../module'
import { attributeOf, firstLineOf, isExpression, placeOf, type JsxElement } from '../tree'
import { readVueFence } from '../vue-fence'
import { codeInBraces, parseCode } from './expression'
import { rangeInBraces, missingBracesError, readAttributes } from './fields'
import type { MdxNames } from './names'
import { oldIdPart, oldIdPartOfExport } from './old-ids'

/** Reads a `<Story>` that makes a story. */
export function readStory(scope: MdxNames, element: JsxElement, markup: Range | undefined): ProseStory {
  const { module } = scope
  const { source } = module
  const place = placeOf(element)
  const fields = readAttributes(scope, element, 'Story').filter(({ name }) => name !== 'story')
  const storyAttribute = attributeOf(element, 'story')
  const [content, extra] = bodyNodesOf(element)
  if (extra || (storyAttribute && (content || markup))) {
    const at = extra ? firstLineOf(source, extra) : placeOf(storyAttribute!)
    const fix = 'Give it one of these: Vue markup, one {expression}, one vue fence, or story={…}.'
    throw source.error('INVALID_STORY', at, 'This story has more than one body.', fix)
  }

  const value = storyAttribute
    ? parseStoryAttribute(source, storyAttribute)
    : content && expressionOf(source, content)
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

  // Only a component is imported as a default export, and never a CSF story.
  const isComponent = path?.length === 1 && module.isDefaultImport(path[0]!)
  // Storybook 6 named an imported story after its export, whatever the page called it.
  const isFromCsf = path && (!name || !isComponent)
  const oldId = isFromCsf
    ? oldIdPartOfExport(path.at(-1)!)
    : typeof name?.value === 'string' && oldIdPart(name.value)
  const keepsOldId = scope.isStorybook6Page && !attributeOf(element, 'id')
  return { place, fields, body, idPart: (keepsOldId && oldId) || undefined }
}

const isComponentFile = (path = '') => path.endsWith('.vue') && !VUE_STORY_FILE.test(path)

/** The children of a story, less comments, white space and the semicolons that Storybook 6 passed over. */
function bodyNodesOf({ children }: { children: Nodes[] }): Nodes[] {
  return children.flatMap((node) => {
    if (node.type === 'paragraph') return bodyNodesOf(node)
    if (node.type === 'text') return /^[\s;]*$/.test(node.value) ? [] : node
    return isExpression(node) && !node.data?.estree?.body.length ? [] : node
  })
}

function parseStoryAttribute(source: SourceText, attribute: MdxJsxAttribute): Node {
  const range = rangeInBraces(source, attribute)
  if (!range) throw missingBracesError(source, attribute)
  return parseCode(source, range)
}

function expressionOf(source: SourceText, node: Nodes): Node | undefined {
  if (isExpression(node)) return codeInBraces(source, node)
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
const excerptOf = (source: SourceText, range: Range) =>
  source.slice(range).replaceAll(`\n${indentAt(source.text, range.start)}`, '\n')
