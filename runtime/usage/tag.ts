import { shapeOf, splitArgs, type Shape } from '../render/component-shape'
import { isComponent } from '../render/components'
import { attributeCode } from './attribute'
import type { Attribute, Tag } from '../../contract/usage-plan'
import type { Printer } from './printer'
import { slotContent, slotTemplate } from './slots'
import { spreadAttributes } from './spread'

/** A tag with more attributes than this, or a longer one, has one to a line. */
const [FEW_ATTRIBUTES, LINE_WIDTH] = [4, 80]

export function printTag(printer: Printer, tag: Tag): string {
  const { job, values, print } = printer
  const { attributes, indent, wired } = tag
  const component = wired ? job.component : job.bindings[tag.component!]
  const shape = isComponent(component) ? shapeOf(component) : undefined
  const at = attributes.findIndex(({ spread }) => spread)
  const replaced = at < 0 ? [] : spreadAttributes(printer, tag, at, shape)
  const ownText = ({ code, name, read }: Attribute) =>
    code ? print(code) : read ? attributeCode(values, tag, name!, read, shape) : ''
  const printed = attributes.flatMap((it, index) =>
    (replaced[index] ?? [ownText(it)]).filter(Boolean).map((text) => [it.gap, text]),
  )

  const innerLine = `\n${indent}${job.plan.indent}`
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
  { job, values, print }: Printer,
  { wired, indent }: Tag,
  shape: Shape,
  innerLine: string,
) {
  const own = print(wired!.children)
  const slots = Object.entries(
    wired!.takesSlots ? splitArgs(shape, job.scope.args, job.wiring?.literals).slots : {},
  )
    .filter(([name]) => !job.wiring?.filled.includes(name))
    .map(([name, content]) => [name, slotContent(values, name, content)] as const)
  if (!slots[0]) return own
  const templates = slots.map((slot) => slotTemplate(...slot))
  const content = own.trimEnd()
  const space = own.slice(content.length)
  // White space that the content did not end in would become part of it.
  if (wired!.hasContent) return [content, ...templates].join(space.includes('\n') ? innerLine : '') + space
  const [[name, markup], second] = slots
  return (name === 'default' && !second && markup) || `${[content, ...templates].join(innerLine)}\n${indent}`
}
