import { shapeOf, splitArgs, type Shape } from '../render/component-shape'
import { isComponent } from '../render/component-identity'
import { attributeCode } from './print-attribute'
import type { AttributePlan, TagPlan } from '../../contract/usage-plan'
import type { Printer } from './printer'
import { slotContent, slotTemplate } from './slots'
import { spreadAttributes } from './spread'

/** A tag with more attributes than this, or a longer line, is printed with one attribute on each line. */
const [FEW_ATTRIBUTES, LINE_WIDTH] = [4, 80]

export function printTag(printer: Printer, tag: TagPlan): string {
  const { input, values, print } = printer
  const { attributes, indent, wired } = tag
  const component = wired ? input.component : input.bindings[tag.component!]
  const shape = isComponent(component) ? shapeOf(component) : undefined
  const at = attributes.findIndex(({ spread }) => spread)
  const replaced = at < 0 ? [] : spreadAttributes(printer, tag, at, shape)
  const ownText = ({ code, name, read }: AttributePlan) =>
    code ? print(code) : read ? attributeCode(values, tag, name!, read, shape) : ''
  const printed = attributes.flatMap((it, index) =>
    (replaced[index] ?? [ownText(it)]).filter(Boolean).map((text) => [it.gap, text]),
  )

  const innerLine = `\n${indent}${input.plan.indent}`
  let head = `<${tag.tag}${printed.flat().join('')}`
  let end = printed[0] ? tag.end : tag.end.replace(/\s+(\/?)/, (_, slash) => slash && ' /')
  const isLong = printed.length > FEW_ATTRIBUTES || (indent + head).length > LINE_WIDTH
  if (replaced[at]?.some(Boolean) && printed[1] && isLong) {
    head = `<${tag.tag}${printed.map(([, text]) => innerLine + text).join('')}`
    end = `\n${indent}${end.trim()}`
  }
  const children = wired ? childrenOf(printer, tag, shape!, innerLine) : ''
  if (children) end = end.replace(/ ?\//, '')
  return head + end + (!wired || end.includes('/') ? '' : `${children}</${tag.tag.split(' ')[0]}>`)
}

/** A wired element's own content, then what args put in its other slots. */
function childrenOf(
  { input, values, print }: Printer,
  { wired, indent }: TagPlan,
  shape: Shape,
  innerLine: string,
) {
  const own = print(wired!.children)
  const slots = Object.entries(
    wired!.takesSlots ? splitArgs(shape, input.roots.args, input.wiring?.literals).slots : {},
  )
    .filter(([name]) => !input.wiring?.filled.includes(name))
    .map(([name, content]) => [name, slotContent(values, name, content)] as const)
  if (!slots[0]) return own
  const templates = slots.map((slot) => slotTemplate(...slot))
  const content = own.trimEnd()
  const space = own.slice(content.length)
  // Add line breaks only if the content already ends in one. Otherwise they would join the default slot.
  if (wired!.hasContent) return [content, ...templates].join(space.includes('\n') ? innerLine : '') + space
  const [[name, markup], second] = slots
  return (name === 'default' && !second && markup) || `${[content, ...templates].join(innerLine)}\n${indent}`
}
