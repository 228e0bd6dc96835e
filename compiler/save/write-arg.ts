// Where in a story's tag an arg is written. From the strongest, a tag has args in `:args`, in `:meta`, and as the
// literal props of its wired element.
import type { Node } from '@babel/types'
import { camelize, hyphenate } from '@vue/shared'
import isEqual from 'lodash/isEqual'
import { keyOf, withoutCasts } from '../js/parse-script'
import { rangeOf } from '../sfc/parse-sfc'
import { ATTRIBUTE, staticArgument } from '../sfc/template'
import type { WiredElement } from '../model/wiring'
import { isVisible } from '../../contract/literal-code'
import { canKeepParts, type Change } from './edit-value'
import { mayHold } from './member-code'
import type { Prop, StoryTag } from './story-tag'

export interface ArgChange extends Change {
  /** Whether the component declares the arg as a prop. Any other arg may be a slot, which no attribute can fill. */
  isProp?: boolean
  /** Whether `before` comes from the project's preview file. */
  isFromProject?: boolean
}

/** The attribute of a wired element that gives an arg its value: `max-rows` for `maxRows`. */
export function literalFor(wired: WiredElement | undefined, name: string) {
  const attributeOf = (prop: Prop) => (prop.type === ATTRIBUTE ? prop.name : staticArgument(prop)!)
  const prop = wired?.literalProps.findLast((it) =>
    [attributeOf(it), camelize(attributeOf(it))].includes(name),
  )
  return prop && { prop, attribute: attributeOf(prop), value: wired!.literals[attributeOf(prop)] }
}

/** Changes an arg where the tag sets it. An arg that the tag does not set yet joins those that it does. */
export function writeArg(tag: StoryTag, change: ArgChange): StoryTag {
  const { evaluator } = tag.context
  const { name } = change
  const [args, meta] = [tag.field('args'), tag.field(undefined)]
  const literal = literalFor(tag.wired, name)
  const isInArgs = !!args && mayHold(evaluator.evaluate(tag.expressionOf(args)), name)
  const metaValue = meta && evaluator.evaluate(tag.expressionOf(meta))
  const isInMeta = !!metaValue && mayHold(evaluator.member(metaValue, 'args'), name)
  const over = (...weaker: unknown[]) => ({
    ...change,
    writesUndefined: change.writesUndefined || weaker.some(Boolean),
  })

  const metaArgs = meta && lastMember(tag.expressionOf(meta), 'args')
  const toMeta = (change: Change) =>
    tag.editCode(meta!, (editor, node) => editor.setMembersOf(node, metaArgs!, [change]))

  if (isInArgs) return toArgs(tag, over(isInMeta, literal))
  if (isInMeta) return metaArgs ? toMeta(over(literal)) : toArgs(tag, over(true))
  if (literal) return replaceLiteral(tag, literal.prop, literal.attribute, change)
  // An unset arg that the tag does not set came from above, if only from the project's preview.
  const added = over(true)
  if (args) return toArgs(tag, added)
  if (metaArgs) return toMeta(added)
  // A literal prop cannot refer to the code of the value that it builds on.
  const mayBeLiteral = change.isProp && !(change.beforeCode && canKeepParts(change))
  return (mayBeLiteral && addLiteral(tag, change)) || toArgs(tag, added)
}

/** The member of an object literal that has this name, unless a spread after it may set the name again. */
export function lastMember(expression: Node, name: string) {
  const node = withoutCasts(expression)
  if (node.type !== 'ObjectExpression') return
  const member = node.properties.findLast((it) => it.type === 'SpreadElement' || (keyOf(it) ?? name) === name)
  return member?.type === 'ObjectProperty' && keyOf(member) === name ? member : undefined
}

function toArgs(tag: StoryTag, change: Change): StoryTag {
  const args = tag.field('args')
  if (!args) {
    const withArgs = tag.addProp(tag.element, (margin) => tag.boundProp('args', {}, margin))
    return toArgs(withArgs, { ...change, writesUndefined: true })
  }
  const edited = tag.editCode(args, (editor, node) => editor.setMembers(node, [change]))
  const result = edited.field('args')!
  return /=\s*.\{\}.$/.test(edited.source.slice(rangeOf(result))) ? edited.removeProp(result) : edited
}

function replaceLiteral(tag: StoryTag, prop: Prop, attribute: string, change: Change): StoryTag {
  const { before, after } = change
  if (after === undefined && !change.writesUndefined) return tag.removeProp(prop)
  const edited =
    prop.type === ATTRIBUTE
      ? writeAsLiteral(tag, attribute, change, (write) => tag.replaceProp(prop, write), prop)
      : ifStillLiteral(
          tag.editCode(prop, (editor, node) => editor.setValue(node, before, after)),
          change,
        )
  return edited ?? toArgs(tag.removeProp(prop), { ...change, writesUndefined: true })
}

function addLiteral(tag: StoryTag, change: Change): StoryTag | undefined {
  const { element, literals, bound } = tag.wired ?? {}
  const { name } = change
  if (!element || bound?.includes(name) || !/^[a-z][a-zA-Z\d]*$/.test(name)) return
  const attribute = Object.keys(literals!).some((it) => /[A-Z]/.test(it)) ? name : hyphenate(name)
  return writeAsLiteral(tag, attribute, change, (write) => tag.addProp(element, write))
}

/** Writes text as a plain attribute. Any other value is bound, and so is text that Vue would take for an asset's path. */
function writeAsLiteral(
  tag: StoryTag,
  attribute: string,
  change: Change,
  place: (write: (margin: string) => string) => StoryTag,
  replaced?: Prop,
): StoryTag | undefined {
  const { after } = change
  const isPlainText = typeof after === 'string' && isVisible(after)
  const asText = isPlainText
    ? ifStillLiteral(
        place(() => tag.textProp(attribute, after, replaced)),
        change,
      )
    : undefined
  return (
    asText ??
    ifStillLiteral(
      place((margin) => tag.boundProp(attribute, after, margin)),
      change,
    )
  )
}

/** A prop that is no literal, such as `new Date(…)`, would be cut off from Controls. */
function ifStillLiteral(tag: StoryTag, { name, after }: Change): StoryTag | undefined {
  const literal = literalFor(tag.wired, name)
  return literal && isEqual(literal.value, after) ? tag : undefined
}
