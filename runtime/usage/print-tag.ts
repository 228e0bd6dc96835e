import type { AttributePlan, TagPlan } from '../../contract/usage-plan'
import { isComponent } from '../render/component-identity'
import { shapeOf, splitArgs, type Shape } from '../render/component-shape'
import { isOnlySpy } from '../storybook/spies'
import { attributeCode, termAttributeCode } from './print-attribute'
import type { Printer } from './printer'
import { laidOut, slotOfArg, slotTemplate } from './slots'
import { spreadAttributes } from './spread'

/** A tag with more attributes than this, or a longer line, is printed with one attribute on each line. */
const [FEW_ATTRIBUTES, LINE_WIDTH] = [4, 80]

/** The directive that a branch has among those that are left of its chain. */
export type Condition = 'v-if' | 'v-else-if' | 'v-else' | ''

const STATIC_CLASS = /^class(?:=(["']?)([^]*)\1)?$/

/** `class="a"` and `class="b"` become `class="a b"`. Each attribute is its gap and its text. */
function withOneClass(attributes: string[][]): string[][] {
  const classes = attributes.filter(([, text]) => STATIC_CLASS.test(text!))
  if (classes.length < 2) return attributes
  const names = classes.map(([, text]) => STATIC_CLASS.exec(text!)![2] ?? '')
  classes[0]![1] = `class="${names.join(' ').replaceAll('"', '&quot;')}"`
  return attributes.filter((it) => classes.indexOf(it) < 1)
}

export function printTag(printer: Printer, tag: TagPlan, condition?: Condition): string {
  const { input, print } = printer
  const { attributes, indent, wired } = tag
  const component = wired ? input.component : (input.tags?.[tag.component!] ?? input.bindings[tag.component!])
  const shape = isComponent(component) ? shapeOf(component, input.argTypes) : undefined
  const at = attributes.findIndex(({ spread }) => spread)
  const replaced = at < 0 ? [] : spreadAttributes(printer, tag, at, shape)
  function textOf(attribute: AttributePlan): string {
    const { code, name, read, term } = attribute
    if (term) return termAttributeCode(printer, tag, { ...attribute, term }, shape)
    return code ? print(code) : read ? attributeCode(printer, tag, name!, read, shape) : ''
  }
  function ownText(attribute: AttributePlan): string {
    if (!attribute.condition || condition === undefined) return textOf(attribute)
    return condition.endsWith('if') ? textOf(attribute).replace(/^[\w-]+/, condition) : condition
  }
  const printed = withOneClass(
    attributes.flatMap((it, index) =>
      (replaced[index] ?? [ownText(it)]).filter(Boolean).map((text) => [it.gap, text]),
    ),
  )
  // If the attribute beside the tag's name is gone, the next one takes its place.
  if (printed[0] && !attributes[0]!.gap.includes('\n')) printed[0][0] = attributes[0]!.gap

  const innerLine = `\n${indent}${input.plan.indent}`
  let head = `<${tag.tag}${printed.flat().join('')}`
  let end = printed[0] ? tag.end : tag.end.replace(/\s+(\/?)/, (_, slash) => slash && ' /')
  const isLong = printed.length > FEW_ATTRIBUTES || (indent + head).length > LINE_WIDTH
  if (replaced[at]?.some(Boolean) && printed[1] && isLong) {
    head = `<${tag.tag}${printed.map(([, text]) => innerLine + text).join('')}`
    end = `\n${indent}${end.trim()}`
  }
  const children = wired ? wiredContentCode(printer, tag, shape!, innerLine) : ''
  if (children) end = end.replace(/ ?\//, '')
  return head + end + (!wired || end.includes('/') ? '' : `${children}</${tag.tag.split(' ')[0]}>`)
}

/** A wired element's own content, then what args put in its other slots. */
function wiredContentCode(printer: Printer, { wired, indent }: TagPlan, shape: Shape, innerLine: string) {
  const { input, print } = printer
  const own = print(wired!.children)
  const given = input.slots ?? splitArgs(shape, input.roots.args, input.wiring?.literals).slots
  const slots = Object.entries(wired!.takesSlots ? given : {})
    .filter(
      ([name, content]) =>
        !input.wiring?.filled.includes(name) && !input.omit?.includes(name) && !isOnlySpy(content),
    )
    .map(([name, content]) => slotOfArg(printer, name, content))
  if (!slots[0]) return own
  const templates = slots.map((slot) => slotTemplate(printer, slot, innerLine))
  const content = own.trimEnd()
  const space = own.slice(content.length)
  // Add line breaks only if the content already ends in one. Otherwise they would join the default slot.
  if (wired!.hasContent) return [content, ...templates].join(space.includes('\n') ? innerLine : '') + space
  const [{ name, markup, parameters }, second] = slots
  const isBare = name === 'default' && !second && !parameters
  return (
    (isBare && laidOut(markup, `\n${indent}`, input.plan.indent)) ||
    `${[content, ...templates].join(innerLine)}\n${indent}`
  )
}
