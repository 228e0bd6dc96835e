import type { AttributeNode, DirectiveNode, ElementNode } from '@vue/compiler-core'
import type { AttributePlan, TagPlan } from '../../../contract/usage-plan'
import { rangeOf } from '../../sfc/parse-sfc'
import { ATTRIBUTE, tagNameRange, tagsOf } from '../../sfc/template'
import type { WiredElement } from '../../model/wiring'
import { indentAt } from '../../text/indentation'
import type { AttributeEdits } from './attributes'
import type { Planner } from '../planner'
import { reindented, type Reindent } from '../spans'

const isCondition = (prop: AttributeNode | DirectiveNode) =>
  prop.type !== ATTRIBUTE && /^(if|else|else-if)$/.test(prop.name)

/** Plans a start tag attribute by attribute. `read` has the plan of each of the element's attributes. */
export function planTag(
  { source, spans }: Planner,
  reindent: Reindent,
  element: ElementNode,
  read: AttributeEdits[],
  wired?: WiredElement,
): TagPlan {
  const { open } = tagsOf(source, element)
  let next = tagNameRange(element).end
  const attributes = element.props.map((prop, index): AttributePlan => {
    const { edits, list, ...attribute } = read[index]!
    const range = rangeOf(prop)
    const gap = reindented(source.text.slice(next, range.start), reindent) || ' '
    next = range.end
    if (wired?.literalProps.includes(prop)) {
      const name = prop.type === ATTRIBUTE ? prop.name : prop.arg!.loc.source
      return { gap, key: attribute.key, name }
    }
    const isDecidedByValue = attribute.read ?? attribute.term ?? attribute.spread
    const code = isDecidedByValue ? undefined : spans.code(range, edits, reindent)
    return { gap, ...attribute, code, condition: isCondition(prop) ? prop.name : undefined }
  })
  if (wired) {
    // Later attributes win. So args go after the literal props, and before any `v-bind="object"`.
    const at = attributes.findLastIndex(({ name, read, term }) => name && !read && !term) + 1
    const afterConditions = element.props.findIndex((it) => !isCondition(it))
    const gap = attributes.at(-1)?.gap ?? ' '
    // The element's own class and style are merged over those of the args.
    const merged = attributes.findIndex(({ key }) => key === 'class' || key === 'style')
    const place = at || (afterConditions < 0 ? attributes.length : afterConditions)
    attributes.splice(merged < 0 ? place : Math.min(merged, place), 0, { gap, spread: 'wired' })
  }
  return {
    tag: element.tag,
    indent: reindented(`\n${indentAt(source.text, open.start)}`, reindent).slice(1),
    attributes,
    end: reindented(source.text.slice(next, open.end), reindent),
  }
}
