import type { DirectiveNode, ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { keyOf } from '../sfc/parse-script'
import { rangeOf } from '../sfc/parse-sfc'
import type { SourceText } from '../text/source-text'
import { suggest } from '../text/suggest'
import {
  directive,
  isBlank,
  patternsOf,
  slotOfTemplate,
  staticArgument,
  templateExpression,
} from '../sfc/template'

/** The markup of a story, or of a `#render` template. */
export interface Body {
  /** The element right around it: the `<Story>`, or a `<template>`. */
  owner: ElementNode
  nodes: TemplateChildNode[]
  /** Its `v-slot`, which may be empty. */
  slot?: DirectiveNode
}

const SCOPE = ['args', 'context']

/** The body of a `<Story>`, unless it is empty. */
export function readBody(source: SourceText, story: ElementNode): Body | undefined {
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
  if (slot) checkScope(source, slot)
  return owner.children.every(isBlank) ? undefined : { owner, nodes: owner.children, slot }
}

export function readRenderTemplate(source: SourceText, owner: ElementNode, slot: DirectiveNode): Body {
  checkScope(source, slot)
  return { owner, nodes: owner.children, slot }
}

function checkScope(source: SourceText, slot: DirectiveNode): void {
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
    if (name === undefined || SCOPE.includes(name)) continue
    const at = templateExpression(source, slot.exp!).rangeOf(member)
    const fix = `${suggest(name, SCOPE)} An arg is read as args.${name}.`
    throw source.error('UNKNOWN_SLOT', at, `This slot gives "args" and "context", but no "${name}".`, fix)
  }
}

/** Whether a body can read args through its `v-slot`. */
export function readsArgs(source: SourceText, { owner, slot }: Body): boolean {
  const [pattern] = patternsOf(slot?.exp)
  if (pattern?.type !== 'ObjectPattern') return pattern !== undefined
  const names = pattern.properties.map((member) => (member.type === 'RestElement' ? 'args' : keyOf(member)))
  // They are in the context too.
  return (
    names.includes('args') || (names.includes('context') && /\bargs\b[^=]/.test(source.slice(rangeOf(owner))))
  )
}
