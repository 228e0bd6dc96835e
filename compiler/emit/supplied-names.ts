import globals from 'globals'
import { SUPPLIED_NAME, SUPPLIED_TAG } from '../../contract/import-table'
import { asMacro, TAGS } from '../../contract/public-names'
import { RESERVED_WORDS } from '../../contract/reserved-words'
import type { SfcParts } from '../sfc/scripts'
import { COMPONENT_TAG, elementsIn, templateReferences } from '../sfc/template'
import { bindingsForTag } from '../sfc/template-names'
import type { TableImport } from '../stories/model'

const isGlobal = (name: string) =>
  [globals.builtin, globals.browser, globals.node, globals.amd].some((known) => Object.hasOwn(known, name))

/** A bundler, Vue's compiler or ours gives these a meaning only in certain places. */
const isSpecial = (name: string) =>
  /^(arguments$|\$|__(non_)?webpack|vueSfc|withDefaults$|define(Props|Emits|Expose|Options|Slots|Model)$)/i.test(
    name,
  ) || !!asMacro(name)

/**
 * The names and tags that a file uses and does not import. A plugin may supply them, as Nuxt's auto-imports do.
 * Such a plugin goes over the table's code too, and supplies them there: it imports `useCart` wherever that name
 * stands, and replaces `resolveComponent("BaseCard")` by the component.
 */
export function suppliedNamesOf({ source, descriptor, scripts }: SfcParts): TableImport[] {
  const markup = descriptor.template?.ast?.children ?? []
  const references = [
    ...scripts.units.flatMap(({ references }) => references),
    ...templateReferences(source, markup),
  ]
  const isFree = (name: string) => !scripts.imports.has(name) && !scripts.binds(name)
  const names = [...new Set(references.map(({ name }) => name))].filter(
    (name) => isFree(name) && !isGlobal(name) && !RESERVED_WORDS.has(name) && !isSpecial(name),
  )
  const tags = elementsIn(markup)
    .filter(({ tag, tagType }) => tagType === COMPONENT_TAG && /^[\w-]+$/.test(tag))
    .map(({ tag }) => tag)
    .filter((tag) => bindingsForTag(tag).every((name) => isFree(name) && !TAGS.some((ours) => ours === name)))
  return [
    ...names.map((name) => ({
      from: SUPPLIED_NAME,
      name,
      code: `typeof ${name} === 'undefined' ? undefined : (${name})`,
    })),
    ...[...new Set(tags)].map((name) => ({
      from: SUPPLIED_TAG,
      name,
      code: `(resolveComponent) => resolveComponent("${name}")`,
    })),
  ]
}
