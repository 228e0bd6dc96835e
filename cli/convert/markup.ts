// Reads a stretch of Vue markup, and changes the names that it reads.
import type { Node } from '@babel/types'
import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { isFunction, withoutCasts } from '../../compiler/sfc/parse-script'
import { rangeOf } from '../../compiler/sfc/parse-sfc'
import {
  ATTRIBUTE,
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
} from '../../compiler/sfc/template'
import { namesInPattern } from '../../compiler/sfc/top-level'
import type { Range, SourceText } from '../../compiler/text/source-text'
import type { Edit } from '../../compiler/text/text-builder'
import { edited, keptBreaksIn, nodesIn, outdent } from './code'
import { leave } from './conversion'

/** The tags that Vue's compiler knows by itself, in PascalCase. */
export const BUILT_IN_TAG = /^(Component|Transition|TransitionGroup|KeepAlive|Teleport|Suspense)$/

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
  const functions = expressionsIn(source, nodes).flatMap(({ node }) => nodesIn(node, isFunction))
  const parameters = functions.flatMap((it) => (isFunction(it) ? it.params : []))
  return new Set([...binders.flatMap(namesBoundBy), ...parameters.flatMap(namesInPattern)])
}

/** The names that the markup gives a new value, as `v-model="open"` and `open = true` do. */
export function namesAssignedIn(source: SourceText, nodes: readonly TemplateChildNode[]): Set<string> {
  const targetOf = (it: Node) =>
    it.type === 'AssignmentExpression' ? it.left : it.type === 'UpdateExpression' ? it.argument : undefined
  const models = elementsIn(nodes)
    .flatMap(directivesOf)
    .flatMap(({ name, exp }) => (name === 'model' && exp ? templateExpression(source, exp).node : []))
  const targets = expressionsIn(source, nodes)
    .flatMap(({ node }) => nodesIn(node, (it) => !!targetOf(it)))
    .map((it) => targetOf(it)!)
  return new Set(
    [...models, ...targets]
      .map(withoutCasts)
      .filter(({ type }) => type !== 'MemberExpression')
      .flatMap(namesInPattern),
  )
}

/** The edits that put other code for the names that markup reads: `{ open }` may become `{ open: state.open }`. */
export function renamesInMarkup(
  source: SourceText,
  nodes: readonly TemplateChildNode[],
  codeFor: (name: string) => string | undefined,
): Edit[] {
  const isShorthand = (it: Node) => it.type === 'ObjectProperty' && it.shorthand
  const shorthands = expressionsIn(source, nodes).flatMap((it) =>
    nodesIn(it.node, isShorthand).map((node) => it.rangeOf(node).start),
  )
  const bare = elementsIn(nodes)
    .flatMap(directivesOf)
    .filter(({ name, exp, arg }) => name === 'bind' && arg && !exp)
  const bound = namesBoundIn(source, nodes)
  return templateReferences(source, nodes).flatMap(({ name, range }): Edit[] => {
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
    const owner = bare.find(({ arg }) => rangeOf(arg!).start === range.start)
    if (owner) return [{ start: rangeOf(owner).end, end: rangeOf(owner).end, text: `="${code}"` }]
    if (source.slice(range) === `[${name}]`) return [{ ...range, text: `[${code}]` }]
    if (source.slice(range) !== name)
      leave(
        source,
        range,
        `“${name}” needs a new name, but its expression has an entity.`,
        'Write the character itself.',
      )
    return [{ ...range, text: shorthands.includes(range.start) ? `${name}: ${code}` : code }]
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
  const elements = elementsIn(nodes)
  const verbatim = [
    ...elements
      .filter(({ tag }) => tag === 'pre' || tag === 'textarea')
      .map((it) => ({ start: tagsOf(source, it).open.end, end: rangeOf(it).end })),
    ...elements
      .flatMap(({ props }) => props)
      .flatMap((it) =>
        it.type === ATTRIBUTE && it.value && !/^(class|style)$/.test(it.name) ? rangeOf(it.value) : [],
      ),
    ...expressionsIn(source, nodes).flatMap((it) =>
      nodesIn(it.node, ({ type }) => type === 'TemplateElement').map(it.rangeOf),
    ),
  ]
  const breaks = verbatim.flatMap((it) => keptBreaksIn(source.text, it))
  const code = edited(source.text, [...edits, ...breaks], range)
    .replace(/[ \t]+\n/g, '\n')
    .replace(/[ \t\n]+$/, '')
  // Markup that starts right after its backtick has no indentation on its first line.
  const widths = Array.from(code.matchAll(/\n([ \t]*)[^ \t\n]/g), ([, spaces]) => spaces!.length)
  return outdent(code, widths.length > 0 ? Math.min(...widths) : 0).replace(/^[ \t\n]+/, '')
}
