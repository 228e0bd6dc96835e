// The writes to args after which Usage could not show what the story shows.
import { refuse } from '../../../contract/refusal'
import { chainOf, isAssigned } from '../../js/member-chain'
import { isAllArgs, type Alias, type AliasLookup } from '../../model/aliases'
import { nameAt, namesIn } from '../../model/snippet'
import type { TemplateReference } from '../../sfc/template'
import { depthOf, firstKeyOf } from '../markup/alias-uses'
import type { SetupParts } from './setup-members'

/** A story's Usage starts from the args as its setup left them, so a write that builds on the old value would count twice. */
export function assertWritesRepeat({ scope }: SetupParts): void {
  const atOnce = scope.uses.filter((it) => !it.isDeferred && isAllArgs(scope.aliasOf(nameAt(it))))
  for (const reference of atOnce.filter(isAssigned)) {
    const key = firstKeyOf(reference)
    const write = reference.ancestors.findLast((it) => /^(Assignment|Update|Unary)Expression$/.test(it.type))
    if (!write || !key) continue
    const readsOldValue =
      !/^(=|\?\?=|\|\|=|delete)$/.test(Object(write).operator) ||
      atOnce.some((it) => !isAssigned(it) && firstKeyOf(it) === key && it.node.start! < write.end!)
    if (readsOldValue)
      refuse(
        `Its setup changes args.${key} as it starts. Give the arg that value, or keep the result in a ref.`,
      )
  }
}

/** Usage has the values with these `roots` as the run has left them, so an item that it adds or takes would count twice. */
export function assertListsStay({ scope }: SetupParts, roots: string[]): void {
  const changesLength = ({ key = '' }) => /^(push|pop|shift|unshift|splice)$/.test(key)
  const change = scope.uses.find(
    (it) =>
      !it.isDeferred &&
      roots.includes(scope.aliasOf(nameAt(it))?.path[0] ?? '') &&
      chainOf(it).some(changesLength),
  )
  if (change) refuse(`It changes a list in “${change.name}”, which it is given. Change a copy.`)
}

/** Usage has one ref for an arg that the story assigns to. A copy, as in `{ n: args.n }`, keeps its value in the story. */
export function assertCopiesHold(setup: SetupParts, aliases: Map<string, Alias>, aliasOf: AliasLookup): void {
  const { scope, names, members, scripts } = setup
  const later = scope.uses.filter((it) => it.isDeferred)
  const isModel = (it: TemplateReference) => it.directive?.name === 'model' && it.ancestors.length === 1
  const replaced = [
    ...later.filter((it) => isAllArgs(scope.aliasOf(nameAt(it))) && isAssigned(it)),
    ...names.references.filter(
      (it) => isAllArgs(aliases.get(it.name) ?? aliasOf(it.name)) && (isAssigned(it) || isModel(it)),
    ),
  ].flatMap((it) => (depthOf(it) === 1 && firstKeyOf(it)) || [])

  function isLive(key: string): boolean {
    const member = members.findLast((it) => it.key === key) ?? members.findLast((it) => !it.key)
    return namesIn(member!.value).some(
      (it) => typeof it === 'string' && scripts.exportOf(it, 'vue') === 'toRefs',
    )
  }
  const copies = [
    ...names.reads.flatMap(({ key }) =>
      aliases.has(key) && !isLive(key) ? [[key, aliases.get(key)] as const] : [],
    ),
    ...later.map((it) => [it.name, scope.aliasOf(nameAt(it))] as const),
  ]
  for (const [name, alias] of copies) {
    const [root, key] = typeof alias === 'object' ? alias.path : []
    if (root === 'args' && key && replaced.includes(key))
      refuse(
        `“${name}” is a copy of args.${key}, which the story changes. Read args.${key}, or keep the copy in a ref.`,
      )
  }
}
