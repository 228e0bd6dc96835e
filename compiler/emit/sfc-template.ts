import type { Node } from '@babel/types'
import type { ElementNode, ExpressionNode, SimpleExpressionNode } from '@vue/compiler-core'
import { PICK_TAG, WIRED } from '../../contract/generated-names'
import { escapeCode } from '../../contract/markup-code'
import type { Analysis } from '../model/analysis'
import type { Body } from '../model/body'
import type { OutlineNode, StoryNode } from '../model/outline'
import { takesSlots, type WiredElement } from '../model/wiring'
import { outerRange, rangeOf } from '../sfc/parse-sfc'
import { patternsOf, slotOfTemplate, tagNameRange, tagsOf } from '../sfc/template'
import { insertion, type Edit } from '../text/edits'
import type { SourceText } from '../text/source-text'

export interface EmittedTemplate {
  edits: Edit[]
  /** The slot that each story, group and `#render` template has become. */
  slots: Map<ElementNode, string>
}

/**
 * Turns our tags into named slots of a component that renders only the slot which leads to the mounted story. The other
 * stories cost nothing, and no line moves. `<Story title="A"><p /></Story>` becomes
 * `<VueSfcPick><template #s0="{ wired: vueSfcWired }"><p /></template></VueSfcPick>`.
 */
export function emitTemplate(analysis: Analysis): EmittedTemplate {
  const { source, outline, tree } = analysis
  const edits: Edit[] = []
  const slots = new Map<ElementNode, string>()
  const wiredIn = new Map(tree.levels.map(({ node, wired }) => [node, wired]))

  function replaceTags(element: ElementNode, open: string, close: string): void {
    const tags = tagsOf(source, element)
    if (element.isSelfClosing) edits.push({ ...tags.open, text: open + close })
    else edits.push({ ...tags.open, text: open }, { ...tags.close, text: close })
  }

  function emitSiblings(nodes: OutlineNode[]): void {
    // A wrapper's own `<template #name>` must stay its direct child.
    const isSlot = (node?: OutlineNode) =>
      node && 'element' in node && !(node.kind === 'wrapper' && slotOfTemplate(node.element))
    const parts = nodes.filter((node) => node.kind !== 'comment')
    parts.forEach((node, index) => {
      if (!isSlot(node) || !('element' in node)) return 'children' in node && emitSiblings(node.children)
      const name = `s${slots.size}`
      slots.set(node.element, name)
      const before = isSlot(parts[index - 1]) ? '' : `<${PICK_TAG}>`
      const after = `</template>${isSlot(parts[index + 1]) ? '' : `</${PICK_TAG}>`}`
      if (node.kind === 'wrapper') {
        edits.push(insertion(rangeOf(node.element).start, `${before}<template #${name}>`))
        emitSiblings(node.children)
        edits.push(insertion(rangeOf(node.element).end, after))
      } else if ('children' in node) {
        replaceTags(node.element, `${before}<template #${name}>`, after)
        emitSiblings(node.children)
      } else if (node.body) {
        const loop = node.kind === 'Story' ? node.loop : undefined
        replaceTags(node.element, `${before}<template #${name}="${parameter(node.body, loop)}">`, after)
        if (node.body.owner !== node.element) replaceTags(node.body.owner, '', '')
        const wired = node.kind === 'Story' && wiredIn.get(node)
        if (wired) edits.push(...wire(source, wired))
      } else {
        edits.push({ ...rangeOf(node.element), text: `${before}<template #${name}>${after}` })
      }
    })
    for (const node of nodes) if (node.kind === 'comment') edits.push({ ...rangeOf(node.node), text: '' })
  }

  emitSiblings(outline)
  return { edits: [...edits, ...vaporEdits(analysis)], slots }
}

/**
 * Vue compiles only `<script setup>` for Vapor, and the generated SFC always has a plain script. So a file with no code
 * in `<script setup>` loses its `vapor` attribute. Its markup renders the same.
 */
function vaporEdits({ source, descriptor, scripts }: Analysis): Edit[] {
  if (scripts.setup?.program.body.length) return []
  return [descriptor.template, descriptor.scriptSetup].flatMap((block) => {
    if (!block?.attrs.vapor) return []
    const tag = { start: outerRange(source, block).start, end: rangeOf(block).start }
    const other = block.type === 'script' && !block.attrs.setup ? 'setup' : ''
    return [{ ...tag, text: source.slice(tag).replace(/(?<=\s)vapor(=\S*["'])?/, other) }]
  })
}

/** The parameter of a body's slot: its own pattern, the wiring, and the aliases of its `v-for`. Vapor's slots take only one. */
function parameter({ slot }: Body, loop: StoryNode['loop']): string {
  const { value, key, index } = loop?.forParseResult ?? {}
  const patterns = Object.entries({ own: slot?.exp, value, key, index }).flatMap(([name, pattern]) => {
    const code = pattern && withoutType(pattern)
    return code ? [`${name}: ${code}`] : []
  })
  return escapeCode(`{ ${[`wired: ${WIRED}`, ...patterns].join(', ')} }`, 'attribute')
}

/** `{ args }: Props` becomes `{ args }`, which can stand inside another pattern. */
function withoutType(expression: ExpressionNode): string {
  const { content } = expression as SimpleExpressionNode
  const [pattern] = patternsOf(expression)
  if (!pattern) return ''
  const target = pattern.type === 'AssignmentPattern' ? pattern.left : pattern
  const type: Node | undefined = Object(target).typeAnnotation
  // Vue parses a pattern with one character before it.
  const code = (start: number, end: number) => content.slice(start - 1, end - 1)
  return type
    ? code(pattern.start!, type.start!) + code(type.end!, pattern.end!)
    : code(pattern.start!, pattern.end!)
}

/** Makes args drive an element. The element's own props come after the args, and so win. */
function wire(source: SourceText, { element, literalProps }: WiredElement): Edit[] {
  const { open, close } = tagsOf(source, element)
  // Vue ignores the `.args` modifier. Without it, an element with its own `v-bind` would have a duplicate attribute.
  const edits = [
    insertion(tagNameRange(element).end, ` v-bind.args="${WIRED}.props"`),
    ...literalProps.map((prop) => ({ ...rangeOf(prop), text: '' })),
  ]
  if (!takesSlots(element)) return edits
  const slots =
    `<template v-for="(vueSfcSlot, vueSfcName) in ${WIRED}.slots" #[vueSfcName]="vueSfcProps">` +
    '<component :is="vueSfcSlot(vueSfcProps)" /></template>'
  const selfClosing = { start: source.text.lastIndexOf('/', open.end - 1), end: open.end }
  return [
    ...edits,
    element.isSelfClosing
      ? { ...selfClosing, text: `>${slots}</${element.tag}>` }
      : insertion(close.start, slots),
  ]
}
