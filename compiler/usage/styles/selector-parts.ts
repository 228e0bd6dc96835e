import type { Node } from '@babel/types'
import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { walk } from 'vue/compiler-sfc'
import { ANY_CLASS, HAS_COMPONENT, STORY_CLASSES } from '../../../contract/usage-plan'
import { keyOf, withoutCasts } from '../../js/parse-script'
import type { SourceText } from '../../text/source-text'
import {
  ATTRIBUTE,
  boundExpression,
  COMPONENT_TAG,
  elementsIn,
  NATIVE_TAG,
  staticArgument,
} from '../../sfc/template'
import { wordsIn } from './animations'
import type { Planner, SfcPlanner } from '../planner'

/** The parts of a CSS selector that an element can match. */
export interface ElementParts {
  /** Its classes as `.name`, and its id as `#name`. */
  own: string[]
  /** Whether a binding may give the element other classes or another id. */
  isDynamic: boolean
}

const BUILT_IN_DIRECTIVES = /^(bind|on|if|else|else-if|for|slot|model|show|text|once|memo|pre|cloak)$/
const TRANSITION_STEPS = ['enter', 'leave'].flatMap((it) => [`${it}-from`, `${it}-active`, `${it}-to`])

const words = (text: string) => text.split(/\s+/).filter(Boolean)

/** The classes that the value of a `:class` can give. `undefined` stands for any. */
function classesOf(expression: Node | null): (string | undefined)[] {
  const node = expression && withoutCasts(expression)
  switch (node?.type) {
    case 'StringLiteral':
      return words(node.value)
    case 'ArrayExpression':
      return node.elements.flatMap(classesOf)
    case 'ObjectExpression':
      return node.properties.flatMap((it) => {
        const key = it.type === 'SpreadElement' ? undefined : keyOf(it)
        return key === undefined ? [key] : words(key)
      })
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(classesOf)
    case 'LogicalExpression':
      return (node.operator === '&&' ? [node.right] : [node.left, node.right]).flatMap(classesOf)
    default:
      return node?.type === 'NullLiteral' || (node?.type === 'Identifier' && node.name === 'undefined')
        ? []
        : [undefined]
  }
}

export function classesAndIdOf(
  source: SourceText,
  { tag, props }: Pick<ElementNode, 'tag' | 'props'>,
): ElementParts {
  const parts: ElementParts = { own: [], isDynamic: false }
  const isTransition = /^transition(-?group)?$/i.test(tag)
  for (const prop of props) {
    if (prop.type !== ATTRIBUTE && prop.name !== 'bind') continue
    // For `v-bind="args"`, the runtime checks whether the args hold a class or an id.
    if (prop.type !== ATTRIBUTE && !prop.arg && prop.exp?.loc.source === 'args') continue
    const name = prop.type === ATTRIBUTE ? prop.name : staticArgument(prop)
    const isAnimation = isTransition && name === 'name'
    if (name !== undefined && !/class$|^id$/i.test(name) && !isAnimation) continue
    const values =
      prop.type === ATTRIBUTE
        ? words(prop.value?.content ?? '')
        : classesOf((name && boundExpression(source, prop)?.node) || null)
    for (const value of values) {
      if (value === undefined) parts.isDynamic = true
      else if (isAnimation)
        parts.own.push(...[...TRANSITION_STEPS, 'move'].map((step) => `.${value}-${step}`))
      else parts.own.push((name === 'id' ? '#' : '.') + value)
    }
  }
  return parts
}

/** Whether an element hands its bindings to other code: it is a component, or has a custom directive. */
export const isForeign = ({ tagType, props }: ElementNode) =>
  tagType === COMPONENT_TAG || props.some((it) => it.type !== ATTRIBUTE && !BUILT_IN_DIRECTIVES.test(it.name))

/** The nodes that tell which style rules, and which `provide`, can apply to an element, but for the classes in `later`. */
export function styleNeeds({ source, graph }: Planner, element: ElementNode, later: string[]): number[] {
  const { own, isDynamic } = classesAndIdOf(source, element)
  // A component often makes a class of a prop, as `tone="dark"` gives `.dark`.
  const words = element.tagType === COMPONENT_TAG ? element.props.flatMap((it) => wordsIn(it.loc.source)) : []
  const classes = [...own, ...words.map((word) => `.${word}`)].filter((it) => !later.includes(it))
  return [
    ...graph.existing([...classes, `<${element.tag.toLowerCase()}`]),
    ...(isDynamic ? [ANY_CLASS] : []),
    ...(isForeign(element) ? [HAS_COMPONENT] : []),
  ]
}

/**
 * The nodes of the classes and ids in a story's markup. A scoped rule also reaches the root of a component, which may
 * have the same class. So the graph gets a list of them, from which the other stories keep their rules.
 */
export function noteStoryClasses({ source, graph }: Planner, nodes: TemplateChildNode[]): number[] {
  const classes = [
    ...new Set(graph.existing(elementsIn(nodes).flatMap((it) => classesAndIdOf(source, it).own))),
  ]
  // An id names one element of the page, so it is not also a component's.
  const shared = classes.filter((node) => graph.names[node]!.startsWith('.'))
  if (shared.length > 0) graph.link(graph.named(STORY_CLASSES), shared)
  return classes
}

/**
 * The tags, classes and ids that only the file's markup gives, so that a story without them cannot match them.
 * One that is also in a string of the script does not count: code may put it on any element.
 */
export function partsOnlyInMarkup({ source, descriptor, scripts }: SfcPlanner): Set<string> {
  const inScript = new Set<string>()
  const enter = (node: Node, parent: Node | null) => {
    const text =
      node.type === 'StringLiteral' ? node.value : node.type === 'TemplateElement' ? node.value.raw : ''
    if (parent?.type !== 'ImportDeclaration') for (const word of wordsIn(text)) inScript.add(word)
  }
  for (const { program } of scripts.all) walk(program, { enter })
  const elements = elementsIn(descriptor.template?.ast?.children ?? [])
  const tags = elements
    .filter(({ tagType }) => tagType === NATIVE_TAG)
    .map(({ tag }) => `<${tag.toLowerCase()}`)
  const parts = [...tags, ...elements.flatMap((element) => classesAndIdOf(source, element).own)]
  return new Set(parts.filter((part) => !inScript.has(part.slice(1))))
}
