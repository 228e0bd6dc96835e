import { parseExpression } from '@babel/parser'
import type { DirectiveNode, ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { keyOf } from '../js/parse-script'
import { rangeOf } from '../sfc/parse-sfc'
import type { SourceText } from '../text/source-text'
import { suggest } from '../text/suggest'
import {
  DIRECTIVE,
  directive,
  isBlank,
  patternsOf,
  slotOfTemplate,
  staticArgument,
  templateExpression,
  templateReferences,
} from '../sfc/template'

/** The markup of a story, or of a `#render` template. */
export interface Body {
  /** The element that directly holds the markup: the `<Story>`, or a `<template>`. */
  owner: ElementNode
  nodes: TemplateChildNode[]
  /** The `v-slot` that gives the markup its args. It may have no value. */
  slot?: DirectiveNode
}

/** What the slot of a body gives it. */
const SLOT_PROPS = ['args', 'context', 'state']

/** The body of a story, unless it is empty. Its markup can read the `implied` slot props without a `v-slot`. */
export function readBody(source: SourceText, story: ElementNode, implied: string[] = []): Body | undefined {
  const content = story.children.filter((child) => !isBlank(child))
  const template = content.find(slotOfTemplate) as ElementNode | undefined
  const owner = template ?? story

  for (const slot of [directive(story, 'slot'), ...content.map(slotOfTemplate)]) {
    const name = slot?.arg ? (staticArgument(slot) ?? slot.arg.loc.source) : 'default'
    if (name === 'default') continue
    const fix =
      name === 'render'
        ? 'Put <template #render> in a <Chapter> or <Stories>.'
        : `Did you mean "default"? A slot of your component goes inside that component's tag.`
    throw source.error('UNKNOWN_SLOT', rangeOf(slot!), `<Story> has no slot "${name}".`, fix)
  }
  const extra =
    template &&
    (directive(story, 'slot') ??
      content.find((child) => child !== template) ??
      template.props.find((prop) => prop !== slotOfTemplate(template)))
  if (extra) {
    const problem = 'A story with <template #default> has all of its body there.'
    throw source.error(
      'UNKNOWN_SLOT',
      rangeOf(extra),
      problem,
      'Move this inside the template, or remove it.',
    )
  }

  const slot = directive(owner, 'slot')
  if (slot) assertKnownSlotProps(source, slot)
  if (owner.children.every(isBlank)) return
  return {
    owner,
    nodes: owner.children,
    slot: slot ?? (implied.length > 0 ? impliedSlot(source, owner, implied) : undefined),
  }
}

/** The `v-slot` that binds those slot props which an element's markup reads. Markup that reads none has no slot. */
function impliedSlot(
  source: SourceText,
  { children, loc }: ElementNode,
  implied: string[],
): DirectiveNode | undefined {
  const read = templateReferences(source, children).map(({ name }) => name)
  const names = implied.filter((name) => read.includes(name))
  if (names.length === 0) return
  const content = `{ ${names.join(', ')} }`
  // Vue parses the value of a v-slot as the parameters of an arrow function.
  const ast = parseExpression(`(${content}) => {}`)
  const exp = { type: 4, content, ast, isStatic: false, constType: 0, loc } as const
  return { type: DIRECTIVE, name: 'slot', exp, arg: undefined, modifiers: [], loc }
}

export function readRenderTemplate(source: SourceText, owner: ElementNode, slot: DirectiveNode): Body {
  assertKnownSlotProps(source, slot)
  return { owner, nodes: owner.children, slot }
}

function assertKnownSlotProps(source: SourceText, slot: DirectiveNode): void {
  const [pattern, second] = patternsOf(slot.exp)
  if (second || pattern?.type === 'RestElement') {
    throw source.error(
      'UNKNOWN_SLOT',
      rangeOf(slot),
      'This slot has one parameter.',
      'Write "{ args, context }".',
    )
  }
  for (const member of pattern?.type === 'ObjectPattern' ? pattern.properties : []) {
    const name = member.type === 'RestElement' ? undefined : keyOf(member)
    if (name === undefined || SLOT_PROPS.includes(name)) continue
    const at = templateExpression(source, slot.exp!).rangeOf(member)
    const fix = `${suggest(name, SLOT_PROPS)} An arg is read as args.${name}.`
    throw source.error(
      'UNKNOWN_SLOT',
      at,
      `This slot gives "args", "context" and "state", but no "${name}".`,
      fix,
    )
  }
}

/** Whether a body can read args through its `v-slot`. */
export function readsArgs(source: SourceText, { owner, slot }: Body): boolean {
  const [pattern] = patternsOf(slot?.exp)
  if (pattern?.type !== 'ObjectPattern') return pattern !== undefined
  const names = pattern.properties.map((member) => (member.type === 'RestElement' ? 'args' : keyOf(member)))
  // The markup can also reach args as `context.args`.
  return (
    names.includes('args') || (names.includes('context') && /\bargs\b[^=]/.test(source.slice(rangeOf(owner))))
  )
}
