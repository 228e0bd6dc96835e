// Reads a stretch of Vue markup, and changes the names that it reads.
import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { isReplaced } from '../../compiler/js/member-chain'
import { isFunction, withoutCasts } from '../../compiler/js/parse-script'
import { Scripts } from '../../compiler/js/scripts'
import { nodesIn } from '../../compiler/js/search'
import { namesInPattern } from '../../compiler/js/top-level'
import { parseSfc, rangeOf } from '../../compiler/sfc/parse-sfc'
import {
  boundExpression,
  directivesOf,
  ELEMENT,
  elementsIn,
  INTERPOLATION,
  namesBoundBy,
  tagsOf,
  templateExpression,
  templateReferences,
  type Expression,
  type TemplateReference,
} from '../../compiler/sfc/template'
import { edited, insertion, type Edit } from '../../compiler/text/edits'
import type { Range, SourceText } from '../../compiler/text/source-text'
import { verbatimIn } from '../../compiler/usage/markup/white-space'
import { keptBreaksIn, outdent } from './code'
import { leave } from './conversion'

/** The tags that Vue's compiler knows by itself, in PascalCase. */
export const BUILT_IN_TAG = /^(Component|Transition|TransitionGroup|KeepAlive|Teleport|Suspense)$/

/** The blocks of an SFC, its scripts and its markup. Throws its first syntax error. */
export function readSfc(source: SourceText) {
  const { descriptor, error } = parseSfc(source)
  if (error) throw error
  return {
    descriptor,
    scripts: Scripts.ofSfc(source, descriptor),
    markup: descriptor.template?.ast?.children ?? [],
  }
}

/** Every expression in some markup, but for the patterns of `v-slot`. */
export function expressionsIn(source: SourceText, nodes: readonly TemplateChildNode[]): Expression[] {
  return nodes.flatMap((node): Expression[] => {
    if (node.type === INTERPOLATION) return [templateExpression(source, node.content)]
    if (node.type !== ELEMENT) return []
    const own = directivesOf(node).flatMap((it) => {
      if (it.name === 'bind') return boundExpression(source, it) ?? []
      const code = it.name === 'for' ? it.forParseResult?.source : it.name !== 'slot' && it.exp
      return code ? templateExpression(source, code) : []
    })
    return [...own, ...expressionsIn(source, node.children)]
  })
}

/** The names that the markup declares anywhere inside. */
export function namesBoundIn(source: SourceText, nodes: readonly TemplateChildNode[]): Set<string> {
  const binders = elementsIn(nodes)
    .flatMap(directivesOf)
    .filter(({ name }) => name === 'for' || name === 'slot')
  const functions = expressionsIn(source, nodes).flatMap(({ node }) => nodesIn(node).filter(isFunction))
  const parameters = functions.flatMap((it) => (isFunction(it) ? it.params : []))
  return new Set([...binders.flatMap(namesBoundBy), ...parameters.flatMap(namesInPattern)])
}

/** The names that the markup gives a new value, as `v-model="open"` and `open = true` do. */
export function namesAssignedIn(source: SourceText, nodes: readonly TemplateChildNode[]): Set<string> {
  const isModel = ({ directive, expression, node }: TemplateReference) =>
    directive?.name === 'model' && withoutCasts(expression.node) === node
  const assigned = templateReferences(source, nodes).filter((it) => isModel(it) || isReplaced(it))
  return new Set(assigned.map(({ name }) => name))
}

/** The edits that put other code for the names that markup reads: `{ open }` may become `{ open: state.open }`. */
export function renamesInMarkup(
  source: SourceText,
  nodes: readonly TemplateChildNode[],
  codeFor: (name: string) => string | undefined,
): Edit[] {
  const bound = namesBoundIn(source, nodes)
  return templateReferences(source, nodes).flatMap(({ name, range, directive, ancestors }): Edit[] => {
    const code = codeFor(name)
    if (code === undefined || code === name) return []
    const [root] = code.split('.') as [string]
    if (bound.has(root))
      leave(
        source,
        range,
        `“${name}” would become “${code}”, but the markup has a “${root}” of its own.`,
        'Rename that one.',
      )
    if (source.slice(range) === `[${name}]`) return [{ ...range, text: `[${code}]` }]
    if (directive?.name === 'bind' && !directive.exp) return [insertion(rangeOf(directive).end, `="${code}"`)]
    if (source.slice(range) !== name)
      leave(
        source,
        range,
        `“${name}” needs a new name, but its expression has an entity.`,
        'Write the character itself.',
      )
    return [{ ...range, text: Object(ancestors.at(-1)).shorthand ? `${name}: ${code}` : code }]
  })
}

export function tagRenames(source: SourceText, node: ElementNode, name: string): Edit[] {
  const { open, close } = tagsOf(source, node)
  const starts = [open.start + 1, ...(close.start < close.end ? [close.start + 2] : [])]
  return starts.map((start) => ({ start, end: start + node.tag.length, text: name }))
}

/** The text of some markup without its indentation. Line breaks that show in the DOM are kept as they are. */
export function markupCode(
  source: SourceText,
  nodes: readonly TemplateChildNode[],
  range: Range,
  edits: Edit[],
): string {
  // The indentation of a style's declarations does not show.
  const verbatim = verbatimIn(source, nodes).filter((it) => !source.slice(it).startsWith('style='))
  const breaks = verbatim.flatMap((it) => keptBreaksIn(source.text, it))
  const code = edited(source.text, [...edits, ...breaks], range)
    .replace(/[ \t]+\n/g, '\n')
    .replace(/[ \t\n]+$/, '')
  // Markup that starts right after its backtick has no indentation on its first line.
  const widths = Array.from(code.matchAll(/\n([ \t]*)[^ \t\n]/g), ([, spaces]) => spaces!.length)
  return outdent(code, widths.length > 0 ? Math.min(...widths) : 0).replace(/^[ \t\n]+/, '')
}
