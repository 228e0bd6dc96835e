import { ATTRIBUTE, elementsIn } from '../../compiler/sfc/template'
import { slotNamesIn } from '../../compiler/sfc/template-names'
import type { Member } from '../../contract/docgen'
import type { ModuleSyntax } from '../module-syntax'
import type { Declarations } from './declared'

/** What only vue-docgen-api reads: a comment's tags, a validator's values, a `<docs>` block and three macros. */
const MORE_THAN_TYPES = /[\s*-]@\w+[\s*]|validator|<docs|define(Expose|Options|Model)/

/**
 * The slots in the template of a `<script setup>` component, if its typed props and events and those names are all that
 * there is to know. Such a component is described without vue-docgen-api, which is several times slower.
 */
export function slotsOfPlainSfc(
  { source, scripts, template }: ModuleSyntax,
  { props, events, isPartial }: Declarations,
): Member[] | undefined {
  // The at-rules of styles look like tags.
  const text = source.text.replace(/^<style\b[^]*?^<\/style>/gm, '')
  if (isPartial || scripts.plain || !template?.ast || template.lang || MORE_THAN_TYPES.test(text)) return
  const { children } = template.ast
  const slotProps = elementsIn(children).flatMap(({ tag, props }) => (tag === 'slot' ? props : []))
  const emitted = Array.from(text.matchAll(/\$emit\(\s*.([^'"`]*)/g), ([, name]) => name)
  const isPlain =
    [...props, ...events].every(({ type }) => type) &&
    emitted.every((name) => events.some((event) => event.name === name)) &&
    slotProps.every(({ type, name }) => type === ATTRIBUTE && name === 'name')
  return isPlain ? slotNamesIn(children).map((name) => ({ name })) : undefined
}
