import type { Node } from '@babel/types'
import type { AttributeNode, DirectiveNode, ElementNode } from '@vue/compiler-core'
import { camelize } from '@vue/shared'
import type { Wiring } from '../../contract/story-data'
import { assetAttributesOf, isAssetAddress, isRelativeAddress } from '../../contract/assets'
import { someNode } from '../js/search'
import { StaticEvaluator, UNKNOWN } from '../js/static-value'
import type { SourceText } from '../text/source-text'
import { bindingsForTag } from '../sfc/template-names'
import type { Body } from './body'
import {
  ATTRIBUTE,
  boundExpression,
  directive,
  elementsIn,
  isBlank,
  NATIVE_TAG,
  slotOfTemplate,
  staticArgument,
} from '../sfc/template'
import { projectVueOptions } from '../sfc/vue-options'

/** The element that args drive: the only use of the story's `component` in a body that has no `v-slot`. */
export interface WiredElement extends Wiring {
  element: ElementNode
  /** The attributes that `literals` came from. */
  literalProps: (AttributeNode | DirectiveNode)[]
}

/** Attributes that Vue merges or reads itself, and so are no args. */
const NOT_PROPS = ['class', 'style', 'key', 'ref', 'is']

export function findWiredElement(
  source: SourceText,
  body: Body,
  component?: string,
): WiredElement | undefined {
  if (body.slot || !component) return
  const isComponent = ({ tag, tagType }: ElementNode) =>
    tagType !== NATIVE_TAG &&
    (tag.includes('.') ? tag === component : bindingsForTag(tag).includes(component))
  const elements = elementsIn(body.nodes)
  const [element, second] = elements.filter(isComponent)
  if (!element || second) return
  const isRepeated = elements.some((it) => directive(it, 'for') && elementsIn([it]).includes(element))
  if (isRepeated) return

  const wired: WiredElement = {
    element,
    literalProps: [],
    literals: {},
    bound: [],
    filled: filledSlots(element),
  }
  let followsSpread = false
  for (const prop of element.props) {
    const name = propName(prop)
    // Args are bound before the element's own props. A literal that became an arg would lose to an earlier v-bind.
    followsSpread ||= prop.name === 'bind' && prop.type !== ATTRIBUTE && name === undefined
    if (name === undefined || NOT_PROPS.includes(name)) continue
    const value = followsSpread ? UNKNOWN : literalValueOf(source, element, prop)
    if (value === UNKNOWN) {
      wired.bound.push(camelize(name))
    } else {
      wired.literals[name] = value
      wired.literalProps.push(prop)
    }
  }
  return wired
}

/** Whether args can fill an element's slots. These directives leave no room for a `<template>` inside it. */
export const takesSlots = (element: ElementNode) => !directive(element, 'slot', 'html', 'text')

function propName(prop: AttributeNode | DirectiveNode): string | undefined {
  if (prop.type === ATTRIBUTE) return prop.name
  if (prop.name === 'model' && !prop.arg) return 'modelValue'
  return prop.name === 'bind' || prop.name === 'model' ? staticArgument(prop) : undefined
}

export function filledSlots(element: ElementNode): string[] {
  const content = element.children.filter((child) => !isBlank(child))
  const slots = content.map((child) => slotOfTemplate(child) ?? directive(element, 'slot'))
  return [...new Set(slots.map((slot) => (slot && staticArgument(slot)) ?? 'default'))]
}

function literalValueOf(
  source: SourceText,
  { tag }: ElementNode,
  prop: AttributeNode | DirectiveNode,
): unknown {
  if (prop.type === ATTRIBUTE) {
    const text = prop.value?.content ?? ''
    // Vue's `transformAssetUrls` turns a path such as ./logo.png into an import, so the text is not the value.
    const isAsset = assetAttributesOf(projectVueOptions(), tag).includes(prop.name)
    return isRelativeAddress(text) && (isAsset || isAssetAddress(text.split(' ')[0]!)) ? UNKNOWN : text
  }
  const expression = prop.name === 'bind' && prop.modifiers.length === 0 && boundExpression(source, prop)
  // A control would show `16 / 9` as 1.777…, so only sums and products count as literals.
  const divides = (node: Node) => node.type === 'BinaryExpression' && !['+', '-', '*'].includes(node.operator)
  return expression && !someNode(expression.node, divides) ? jsonOf(expression.node) : UNKNOWN
}

/** This evaluator has no scripts, so only a value that is written in the attribute counts as a literal. */
const literals = new StaticEvaluator()

function jsonOf(node: Node): unknown {
  const data = literals.dataOf(literals.evaluate(node))
  return isJson(data) ? data : UNKNOWN
}

const isJson = (data: unknown): boolean =>
  typeof data === 'object'
    ? Object.values(data ?? {}).every(isJson)
    : data !== UNKNOWN && data !== undefined && !Number.isNaN(data)
