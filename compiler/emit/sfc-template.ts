import type { ElementNode, SimpleExpressionNode } from '@vue/compiler-core'
import { rangeOf } from '../sfc/parse-sfc'
import type { SourceText } from '../text/source-text'
import type { Edit } from '../text/text-builder'
import type { Body } from '../stories/body'
import type { Analysis } from '../stories/analysis'
import { PICK_TAG, WIRED } from '../../contract/generated-names'
import type { OutlineNode, StoryNode } from '../stories/outline'
import { slotOfTemplate, tagNameRange, tagsOf } from '../sfc/template'
import { takesSlots, type WiredElement } from '../stories/wiring'

export interface EmittedTemplate {
  edits: Edit[]
  /** The slot that each story, group and `#render` template has become. */
  slots: Map<ElementNode, string>
}

/**
 * Turns our tags into named slots of a component that renders only the slot which leads to the mounted story. The other
 * stories cost nothing, and no line moves. `<Story title="A"><p /></Story>` becomes
 * `<VueSfcPick><template #s0="vueSfcSlotProps, vueSfcWired"><p /></template></VueSfcPick>`.
 */
export function emitTemplate({ source, outline, tree }: Analysis): EmittedTemplate {
  const edits: Edit[] = []
  const slots = new Map<ElementNode, string>()
  const wiredIn = new Map(tree.levels.map(({ node, wired }) => [node, wired]))
  const insert = (at: number, text: string) => edits.push({ start: at, end: at, text })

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
        insert(rangeOf(node.element).start, `${before}<template #${name}>`)
        emitSiblings(node.children)
        insert(rangeOf(node.element).end, after)
      } else if ('children' in node) {
        replaceTags(node.element, `${before}<template #${name}>`, after)
        emitSiblings(node.children)
      } else if (node.body) {
        const loop = node.kind === 'Story' ? node.loop : undefined
        replaceTags(node.element, `${before}<template #${name}="${parameters(node.body, loop)}">`, after)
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
  return { edits, slots }
}

/** The parameters of a body's slot: `{ args, context }`, the wiring, and the aliases of the story's `v-for`. */
function parameters({ slot }: Body, loop: StoryNode['loop']): string {
  const { value, key, index } = loop?.forParseResult ?? {}
  const code = (pattern: unknown, unused: string) =>
    (pattern as SimpleExpressionNode)?.content.trim() || unused
  const names = [
    code(slot?.exp, 'vueSfcSlotProps'),
    WIRED,
    ...(loop ? [code(value, 'vueSfcItem'), code(key, index ? 'vueSfcKey' : ''), code(index, '')] : []),
  ]
  return names.filter(Boolean).join(', ').replaceAll('&', '&amp;').replaceAll('"', '&quot;')
}

/** Makes args drive an element. The element's own props come after the args, and so win. */
function wire(source: SourceText, { element, literalProps }: WiredElement): Edit[] {
  const nameEnd = tagNameRange(element).end
  const { open, close } = tagsOf(source, element)
  // Vue ignores the `.args` modifier. Without it, an element with its own `v-bind` would have a duplicate attribute.
  const edits = [
    { start: nameEnd, end: nameEnd, text: ` v-bind.args="${WIRED}.props"` },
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
      : { start: close.start, end: close.start, text: slots },
  ]
}
