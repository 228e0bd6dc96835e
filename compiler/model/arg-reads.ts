import type { ArgReads } from '../../contract/story-data'
import { isMember, keyOf, memberKey } from '../js/parse-script'
import { patternsOf, templateReferences } from '../sfc/template'
import type { SourceText } from '../text/source-text'
import type { Body } from './body'

/**
 * The args that a body reads: `<Badge v-bind="args">{{ args.text }}</Badge>` reads `text`, and spreads all.
 * The result is `undefined` if the body hands its args to code, which may read any.
 */
export function argReadsOf(source: SourceText, { nodes, slot }: Body): ArgReads | undefined {
  const reads: ArgReads = { names: [] }
  const [pattern] = patternsOf(slot?.exp)
  if (!pattern) return reads
  if (pattern.type !== 'ObjectPattern') return

  /** The slot prop that each name of the pattern stands for. */
  const slotProps = new Map<string, string | undefined>()
  for (const member of pattern.properties) {
    if (member.type === 'RestElement') return
    const { value } = member
    if (value.type === 'Identifier') slotProps.set(value.name, keyOf(member))
    else if (value.type !== 'ObjectPattern' || keyOf(member) !== 'args') return
    for (const arg of value.type === 'ObjectPattern' ? value.properties : []) {
      const name = arg.type === 'ObjectProperty' && keyOf(arg)
      if (!name) return
      reads.names.push(name)
    }
  }

  for (const { name, node, ancestors, directive } of templateReferences(source, nodes)) {
    const slotProp = slotProps.get(name)
    if (slotProp !== 'args' && slotProp !== 'context') continue
    const parent = ancestors.at(-1)
    const key = isMember(parent) && parent.object === node && memberKey(parent)
    const isSpread = !parent && directive?.name === 'bind' && !directive.arg
    if (slotProp === 'context' && (!key || /args/i.test(key))) return
    if (slotProp === 'context') continue
    if (key) reads.names.push(key)
    else if (isSpread) reads.spreads = true
    else return
  }
  return { ...reads, names: [...new Set(reads.names)] }
}
