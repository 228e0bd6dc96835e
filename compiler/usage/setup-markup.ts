// How a story's markup reads what its setup function returns.
import type { TextNode } from '@vue/compiler-core'
import { isGloballyAllowed } from '@vue/shared'
import { refuse } from '../../contract/refusal'
import { keyOf } from '../sfc/parse-script'
import { ATTRIBUTE, elementsIn, templateReferences, type TemplateReference } from '../sfc/template'
import { assetNames } from '../sfc/template-names'
import type { Range, SourceText } from '../text/source-text'
import { isAssigned } from './alias-uses'
import type { MarkupRequest } from './markup'
import type { CodeEdit } from './spans'

/** One place where markup reads a member of the state: `state.query`, or a bare `query`. */
export interface StateRead {
  key: string
  reference: TemplateReference
  /** What the member's name in the script replaces. */
  range: Range
  isWritten: boolean
}

/** The names in a story's markup. With `assets`, it is a component's own template, which reads members by bare names. */
export class MarkupNames {
  readonly reads: StateRead[]
  readonly others: TemplateReference[]
  /** The values of its `ref="…"` attributes. */
  readonly refs: TextNode[]
  /** Every name that Vue may look up in the script for this markup. */
  readonly all: Set<string>
  /** The values of `ref` that only `$refs` has. In `<script setup>`, a constant of that name would get the element. */
  private readonly unboundRefs: string[]
  private readonly tags: string[]

  constructor(
    source: SourceText,
    markup: MarkupRequest,
    private readonly assets?: string[],
    optionKeys: string[] = [],
  ) {
    ;({ reads: this.reads, others: this.others } = stateReadsIn(source, markup, !!assets))
    const refs = elementsIn(markup.nodes)
      .flatMap(({ props }) => props)
      .flatMap((prop) => (prop.type === ATTRIBUTE && prop.name === 'ref' && prop.value) || [])
    this.refs = refs.filter(({ content }) => !optionKeys.includes(content))
    this.unboundRefs = optionKeys.filter((key) => refs.some(({ content }) => content === key))
    this.tags = assetNames(markup.nodes)
    const read = [...this.others.map(({ name }) => name), ...(assets ? this.reads.map(({ key }) => key) : [])]
    this.all = new Set([...this.tags, ...this.refs.map(({ content }) => content), ...read])
  }

  /** Whether the markup would take a name for something other than the members with these `keys`. */
  mistakes(name: string, keys: string[]): boolean {
    if (this.reads.some(({ key, reference }) => keys.includes(key) && reference.bound.includes(name)))
      return true
    if (this.unboundRefs.includes(name)) return true
    if (this.assets?.includes(name)) return !keys.includes(name)
    return this.tags.includes(name) || (this.all.has(name) && !(this.assets && keys.includes(name)))
  }
}

/** Splits the names that markup reads into members of the state and all others. */
function stateReadsIn(source: SourceText, { nodes, aliasOf }: MarkupRequest, isBare: boolean) {
  const reads: StateRead[] = []
  const others: TemplateReference[] = []
  for (const reference of templateReferences(source, nodes)) {
    const { name, node, ancestors, expression, directive } = reference
    const alias = aliasOf(name)
    const path = typeof alias === 'object' && alias.path[0] === 'state' ? alias.path : undefined
    if (isBare ? name.startsWith('$') || isGloballyAllowed(name) : !path) {
      others.push(reference)
      continue
    }
    let [key, outer] = [isBare ? name : path![1], node]
    const parent = ancestors.at(-1)
    if (!key && (parent?.type === 'MemberExpression' || parent?.type === 'OptionalMemberExpression')) {
      key = parent.object === node ? keyOf({ key: parent.property, computed: parent.computed }) : undefined
      outer = parent
    }
    if (!key || (path && (path.length > 2 || Object(alias).without || Object(alias).or !== undefined)))
      refuse('It uses “state” as a whole. Read its members, as in state.query.')
    const holder = ancestors.at(outer === node ? -1 : -2)
    const isWritten = holder
      ? isAssigned(reference) && !holder.type.endsWith('MemberExpression')
      : directive?.name === 'model'
    reads.push({ key, reference, range: expression.rangeOf(outer), isWritten })
  }
  return { reads, others }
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
