import { SUPPLIED_NAME, SUPPLIED_TAG } from '../../contract/import-table'
import { asMacro, TAGS } from '../../contract/public-names'
import { RESERVED_WORDS } from '../../contract/reserved-words'
import { isGlobal } from '../js/build-conditions'
import { vueFunction } from '../js/vue-api'
import type { LiveReads } from '../sfc/live-reads'
import type { ParsedFile } from '../js/scripts'
import { COMPONENT_TAG, elementsIn, templateReferences } from '../sfc/template'
import { bindingsForTag } from '../sfc/template-names'
import type { TableImport } from '../model/model'
import { valueAsRead } from './value-as-read'

/** A bundler, Vue's compiler or ours gives these a meaning only in certain places. */
const isSpecial = (name: string) =>
  /^(\$|__(non_)?webpack|vueSfc)/i.test(name) || !!vueFunction(name).isMacro || !!asMacro(name)

/**
 * The names and tags that a file uses and does not import. A plugin may supply them, as Nuxt's auto-imports do.
 * Such a plugin goes over the table's code too, and supplies them there: it imports `useCart` wherever that name
 * stands, and replaces `resolveComponent("BaseCard")` by the component.
 */
export function suppliedNamesOf(
  { source, descriptor, scripts }: ParsedFile,
  reads: LiveReads,
): TableImport[] {
  const markup = descriptor?.template?.ast?.children ?? []
  const references = [
    ...scripts.units.flatMap(({ references }) => references),
    ...templateReferences(source, markup),
  ]
  const isFree = (name: string) => !scripts.imports.has(name) && !scripts.binds(name)
  const names = [...new Set(references.map(({ name }) => name))]
    .filter((name) => isFree(name) && !isGlobal(name) && !RESERVED_WORDS.has(name) && !isSpecial(name))
    .filter((name) => reads.membersReadOf(name).length > 0 && !reads.conditionOf(name))
  const tags = elementsIn(markup)
    .filter(({ tag, tagType }) => tagType === COMPONENT_TAG && /^[\w-]+$/.test(tag))
    .map(({ tag }) => tag)
    .filter((tag) => bindingsForTag(tag).every((name) => isFree(name) && !TAGS.some((ours) => ours === name)))
  return [
    ...names.map((name) => ({
      from: SUPPLIED_NAME,
      name,
      code: `typeof ${name} === 'undefined' ? undefined : (${valueAsRead(scripts, reads, name)})`,
    })),
    ...[...new Set(tags)].map((name) => ({
      from: SUPPLIED_TAG,
      name,
      code: `(resolveComponent) => resolveComponent("${name}")`,
    })),
  ]
}
