import type { ArgReads } from '../../contract/story-data'
import { chainOf } from '../js/member-chain'
import { patternsOf, templateReferences } from '../sfc/template'
import type { SourceText } from '../text/source-text'
import { aliasesIn } from './aliases'
import type { Body } from './body'

/**
 * The args that a body reads: `<Badge v-bind="args">{{ args.text }}</Badge>` reads `text`, and spreads all.
 * The result is `undefined` if the body hands its args to code, which may read any.
 */
export function argReadsOf(source: SourceText, { nodes, slot }: Body): ArgReads | undefined {
  const reads: ArgReads = { names: [] }
  const aliases = new Map(aliasesIn(patternsOf(slot?.exp)[0], []))
  if (aliases.size === 0) return reads

  for (const reference of templateReferences(source, nodes)) {
    const { name, ancestors, directive } = reference
    const alias = aliases.get(name)
    if (!alias) continue
    if (typeof alias === 'string') return
    const members = chainOf(reference).slice(1)
    const [slotProp, key] = [...alias.path, ...members.map(({ key }) => key)]
    if (slotProp === 'state' || (slotProp === 'context' && key && !/args/i.test(key))) continue
    if (slotProp !== 'args') return
    if (key) reads.names.push(key)
    else if (!ancestors[0] && directive?.name === 'bind' && !directive.arg) reads.spreads = true
    else return
  }
  return { ...reads, names: [...new Set(reads.names)] }
}
