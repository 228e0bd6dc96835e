// How a story's markup reads what its setup function returns.
import type { TextNode } from '@vue/compiler-core'
import { isGloballyAllowed } from '@vue/shared'
import { refuse } from '../../../contract/refusal'
import { isAssigned } from '../../js/member-chain'
import { memberKey } from '../../js/parse-script'
import type { Alias } from '../../model/aliases'
import type { Markup, Setup } from '../../model/example'
import { ATTRIBUTE, elementsIn, templateReferences, type TemplateReference } from '../../sfc/template'
import { assetNames } from '../../sfc/template-names'
import type { Range } from '../../text/source-text'
import type { CodeEdit } from '../spans'

/** One place where markup reads a member of the state: `state.query`, or a bare `query`. */
export interface StateRead {
  key: string
  reference: TemplateReference
  /** What the member's name in the script replaces. */
  range: Range
  isWritten: boolean
}

/** The names in an example's markup. */
export class MarkupNames {
  readonly references: TemplateReference[]
  /** Those of them that read a member of the setup. */
  readonly reads: StateRead[]
  /** The values of its `ref="…"` attributes. */
  readonly refs: TextNode[]
  /** Every name that Vue may look up in the script for this markup. */
  readonly all: Set<string>
  /** Those of them that the runtime does not fill in. */
  readonly ofFile: string[]
  /** The values of `ref` that only `$refs` has. In `<script setup>`, a constant of that name would get the element. */
  private readonly unboundRefs: string[]
  private readonly tags: string[]
  private readonly assets: Setup['assets']

  constructor({ source, nodes, aliasOf }: Markup, { members, assets }: Setup) {
    this.assets = assets
    this.references = templateReferences(source, nodes)
    this.reads = this.references.flatMap((it) => stateReadAt(it, aliasOf(it.name), !!assets) ?? [])
    const refs = elementsIn(nodes)
      .flatMap(({ props }) => props)
      .flatMap((prop) => (prop.type === ATTRIBUTE && prop.name === 'ref' && prop.value) || [])
    const isOption = ({ content }: TextNode) => members.findLast(({ key }) => key === content)?.isOption
    this.refs = refs.filter((it) => !isOption(it))
    this.unboundRefs = refs.filter(isOption).map(({ content }) => content)
    this.tags = assetNames(nodes)
    const ofState = new Set(assets ? [] : this.reads.map(({ reference }) => reference))
    const read = this.references.filter((it) => !ofState.has(it)).map(({ name }) => name)
    this.all = new Set([...this.tags, ...this.refs.map(({ content }) => content), ...read])
    this.ofFile = [...this.all].filter((name) => !aliasOf(name))
  }

  /** Whether the markup would take a name for something other than the members with these `keys`. */
  wouldShadow(name: string, keys: string[]): boolean {
    if (this.reads.some(({ key, reference }) => keys.includes(key) && reference.bound.includes(name)))
      return true
    if (this.unboundRefs.includes(name)) return true
    if (this.assets?.has(name)) return !keys.includes(name)
    return this.tags.includes(name) || (this.all.has(name) && !(this.assets && keys.includes(name)))
  }
}

/** The member that a name in markup reads, if any. A component's own template reads members by their bare names. */
function stateReadAt(
  reference: TemplateReference,
  alias: Alias | string | undefined,
  isBare: boolean,
): StateRead | undefined {
  const { name, node, ancestors, expression, directive } = reference
  const state = typeof alias === 'object' && alias.path[0] === 'state' ? alias : undefined
  if (isBare ? /^(\$|\s*$)/.test(name) || isGloballyAllowed(name) : !state) return
  const ownKey = isBare ? name : state!.path[1]
  const outer = ownKey ? node : ancestors.at(-1)
  const key = ownKey ?? (Object(outer).object === node ? memberKey(outer) : undefined)
  if (!key || (state && (state.path.length > 2 || state.without || state.or !== undefined)))
    refuse('It uses “state” as a whole. Read its members, as in state.query.')
  const holder = ancestors.at(ownKey ? -1 : -2)
  const isWritten = holder
    ? isAssigned(reference) && !holder.type.endsWith('MemberExpression')
    : directive?.name === 'model'
  return { key, reference, range: expression.rangeOf(outer!), isWritten }
}

/** The edit that writes `code` for a name in markup: `{ rows }` becomes `{ rows: localRows }`. */
export function markupRename(reference: TemplateReference, range: Range, code: string): CodeEdit[] {
  const { name, node, ancestors, expression, directive } = reference
  if (code === name && range.end === reference.range.end) return []
  if (directive?.name === 'bind' && !directive.exp && expression.decoded !== undefined)
    return [{ ...range, code: [`${directive.arg!.loc.source}="${code}"`] }]
  if (expression.decoded !== undefined || (directive?.arg && range.start < directive.arg.loc.end.offset))
    refuse(`“${name}” cannot be renamed where its markup reads it. Move that expression into the script.`)
  const parent = ancestors.at(-1)
  const isShorthand = parent?.type === 'ObjectProperty' && parent.shorthand && parent.start === node.start
  return [{ ...range, code: [isShorthand ? `${name}: ${code}` : code] }]
}
