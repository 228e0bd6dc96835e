import type { Node } from '@babel/types'
import type { Nodes } from 'mdast'
import globals from 'globals'
import type { VueSfcError } from '../../../../contract/error'
import { rangeOfNode } from '../../../js/parse-script'
import { referencesIn } from '../../../js/references'
import { nodesIn } from '../../../js/search'
import type { Range, SourceText } from '../../../text/source-text'
import { suggest } from '../../../text/suggest'
import { BLOCKS, isRetired, unknownBlockError } from '../mdx/blocks'
import { codeInBraces, parseCode } from '../mdx/expression'
import { rangeInBraces } from '../mdx/fields'
import type { MdxNames } from '../mdx/names'
import { isJsx, placeOf, type JsxElement } from '../tree'

/** Besides the browser's, those that a bundler provides, and the `props` that MDX gives a page. */
const GLOBALS = new Set([
  ...Object.keys({ ...globals.builtin, ...globals.browser, ...globals.commonjs }),
  ...['process', 'props'],
])

/** Whether a tag stands for a value. `<div>` and `<my-element>` are HTML. */
export const isComponentTag = ({ name }: JsxElement) => /^[^a-z][^-:]*$|\./.test(name ?? '')

/**
 * Finds the names on a page that stand for nothing, and the tags that name a story. These are warnings: a name
 * may yet come from `window` or from the parameter `docs.components`, and the rest of the page is worth showing.
 */
export class NameCheck {
  constructor(
    private readonly source: SourceText,
    private readonly scope: MdxNames,
    /** The export names of the file's stories, on a page that can use them. */
    private readonly stories: string[],
  ) {}

  inModuleCode(): VueSfcError[] {
    return this.scope.module.chunks
      .flatMap(({ statements }) => statements)
      .flatMap((it) => (it.type === 'ImportDeclaration' || Object(it).source ? [] : this.inCode(it)))
  }

  /** The faults of a tag with its attributes, or of an expression. Those of a tag's children are not among them. */
  inNode(node: Nodes): VueSfcError[] {
    const { source } = this
    const inBraces = codeInBraces(source, node)
    if (inBraces) return this.inCode(inBraces)
    if (!isJsx(node)) return []
    const inAttributes = node.attributes.flatMap((it) => {
      const place = placeOf(it)
      const spread = { start: source.text.indexOf('...', place.start) + 3, end: place.end - 1 }
      const code = it.type === 'mdxJsxAttribute' ? rangeInBraces(source, it) : spread
      return code ? this.inCode(parseCode(source, code)) : []
    })
    const { start } = placeOf(node)
    const at = { start, end: start + 1 + (node.name?.length ?? 0) }
    return [...(isComponentTag(node) ? this.ofTag(node.name!, at) : []), ...inAttributes]
  }

  private inCode(root: Node): VueSfcError[] {
    const references = referencesIn(root, true)
    const free = new Set(references.map(({ node }) => node))
    // The search for tags knows no scopes, so we pass over a tag whose name the code itself declares.
    const locals = new Set(
      nodesIn(root).flatMap((it) => (it.type === 'Identifier' && !free.has(it) ? it.name : [])),
    )
    return references.flatMap(({ name, node, ancestors }) => {
      const at = rangeOfNode(node)
      if (node.type === 'JSXIdentifier') return locals.has(name) ? [] : this.ofTag(name, at)
      const isTested = Object(ancestors.at(-1)).operator === 'typeof'
      return isTested || this.isKnown(name) || GLOBALS.has(name) ? [] : this.unknown(name, at)
    })
  }

  private ofTag(name: string, at: Range): VueSfcError[] {
    const { source, scope } = this
    const [root = name] = name.split('.')
    const missing = scope.missingBlocks.get(root) ?? (isRetired(root) && !scope.module.binds(root) && root)
    if (missing) return [unknownBlockError(source, at, missing)]
    if (scope.blockOf(name)) return []
    if (!this.isKnown(root)) return root === 'props' ? [] : [this.unknown(root, at, true)]
    if (name !== root || scope.module.binds(name)) return []
    return [source.error('MISPLACED_TAG', at, `${name} is a story.`, `Write <Story of={${name}} />.`)]
  }

  private isKnown(name: string): boolean {
    return this.scope.module.binds(name) || this.stories.includes(name) || BLOCKS.includes(name)
  }

  private unknown(name: string, at: Range, isTag = false): VueSfcError {
    const { source, scope, stories } = this
    const problem = stories.length
      ? `${name} is no story of this file, and the <docs> block does not import it.`
      : `The page does not import or export ${name}.`
    const known = stories.length > 0 ? stories : [...scope.module.owners.keys()]
    const nearest = known.length > 0 ? suggest(name, known) : 'Correct the name.'
    const fix = isTag ? `Import it here, or write \\<${name}> as text.` : `${nearest} Or import it here.`
    return source.error('UNKNOWN_NAME', at, problem, fix)
  }
}
