import type { AtRule, ChildNode, Rule } from 'postcss'
import { ATTRIBUTE, elementsIn, staticArgument } from '../../sfc/template'
import { GROUPING_AT_RULES, parseStyle } from './parse-style'
import type { SfcPlanner } from '../planner'

export const wordsIn = (text: string) => text.split(/[^\w-]+/).filter(Boolean)

/** The words of a rule's `animation` declarations, among which are the names of its keyframes. */
export function animationsIn(rule: Rule): string[] {
  const words: string[] = []
  rule.walkDecls(/animation/, ({ value }) => void words.push(...wordsIn(value)))
  return words
}

export const isKeyframes = (node: ChildNode): node is AtRule & { name: 'keyframes' } =>
  node.type === 'atrule' && node.name === 'keyframes'

const played = new WeakMap<SfcPlanner, Set<string>>()

/** Whether only style rules name a `@keyframes`. If so, Usage can drop it along with those rules. */
export function isPlayedByRules(planner: SfcPlanner, name: string): boolean {
  if (!played.has(planner)) played.set(planner, playedByRules(planner))
  return played.get(planner)!.has(name)
}

function playedByRules({ descriptor, scripts }: SfcPlanner): Set<string> {
  const names = new Set<string>()
  const inlineStyles = elementsIn(descriptor.template?.ast?.children ?? []).flatMap(({ props }) =>
    props.filter((it) => (it.type === ATTRIBUTE ? it.name : staticArgument(it)) === 'style'),
  )
  const elsewhere = [
    ...scripts.all.map(({ block }) => block.content),
    ...inlineStyles.map(({ loc }) => loc.source),
  ]
  function visit(child: ChildNode): void {
    if (child.type === 'rule') {
      for (const name of animationsIn(child)) names.add(name)
      child.walkDecls(/^(--|\$)/, ({ value }) => void elsewhere.push(value))
    } else if (child.type === 'atrule' && GROUPING_AT_RULES.test(child.name)) child.each(visit)
    else if (!isKeyframes(child)) elsewhere.push(child.toString())
  }
  for (const block of descriptor.styles) {
    const root = block.module ? undefined : parseStyle(block)
    if (root) root.each(visit)
    else elsewhere.push(block.content)
  }
  for (const word of elsewhere.flatMap(wordsIn)) names.delete(word)
  return names
}
