import { refuse } from '../../../contract/refusal'
import { isAssigned } from '../../js/member-chain'
import type { Scripts } from '../../js/scripts'
import { isAllArgs, type Alias } from '../../model/aliases'
import type { Member } from '../../model/example'
import { firstValueOf } from '../../model/first-values'
import { nameAt, soleName } from '../../model/snippet'
import { depthOf } from '../markup/alias-uses'
import type { MarkupNames } from './setup-markup'
import type { Local, SetupScope } from './setup-scope'
import type { SetupStatements } from './setup-statements'

export interface SetupParts {
  scripts: Scripts
  members: Member[]
  names: MarkupNames
  scope: SetupScope
  lines: SetupStatements
}

/** What each member of the state is in Usage. */
export interface StateMembers {
  /** The members that are args or other values which the runtime fills in. */
  aliases: Map<string, Alias>
  /** The members that have a name in the script. */
  locals: Map<string, Local>
  /** Members that a later `...args` replaces if it has them. The plan holds only while it has none. */
  unlessArgs: string[]
}

/**
 * Gives the members with these `keys` a place, and declares those that need it. `isBare` is set for a template that
 * reads them by their bare names, where a member can stand for an arg with no declaration.
 */
export function placeMembers(setup: SetupParts, keys: Set<string>, isBare: boolean): StateMembers {
  const { members, scope, lines } = setup
  const placed: StateMembers = { aliases: new Map(), locals: new Map(), unlessArgs: [] }
  const aliasOf = (member?: Member) => (isBare && member ? scope.aliasOfCode(member.value) : undefined)
  const spreads = members.filter(({ key }) => !key)
  /** The members for which only a run tells where they come from. */
  const unknown = new Map<string, Local>()

  for (const key of new Set([...members.flatMap(({ key }) => key ?? []), ...keys])) {
    const member = members.findLast((it) => it.key === key)
    const later = spreads.filter(
      (it) => members.indexOf(it) > members.indexOf(member!) && !aliasOf(it)?.without?.includes(key),
    )
    const isOpen = later.length > 1 || later.some((it) => !aliasOf(it) || (member && !isAllArgs(aliasOf(it))))
    const alias = aliasOf(member)
    if (!keys.has(key)) {
      // Nothing reads this member, but to make it may do something.
      if (!alias && !soleName(member!.value)) lines.member(scope.add(key, []), member!.value, 'const')
    } else if (isOpen && !isAllArgs(alias)) unknown.set(key, scope.add(key, [key]))
    else if (member) {
      if (later.length > 0) placed.unlessArgs.push(key)
      if (alias) placed.aliases.set(key, alias)
      else placed.locals.set(key, localFor(setup, key, member))
    } else if (later[0]) placed.aliases.set(key, { path: [...aliasOf(later[0])!.path, key] })
    else if (!isBare) refuse(`It reads state.${key}, which its setup does not return. Return it there.`)
  }
  const sources = members.filter((it) =>
    it.key ? unknown.has(it.key) : unknown.size > 0 || !scope.aliasOfCode(it.value),
  )
  if (sources.length > 0) lines.destructure(unknown, sources)
  for (const [key, local] of unknown) placed.locals.set(key, local)
  return placed
}

/** The script's name for a member. One that has none, or none that the markup can use, is declared. */
function localFor({ scripts, names, scope, lines }: SetupParts, key: string, { value, node }: Member): Local {
  const name = soleName(value)
  const init = name ? firstValueOf(scripts, name) : node
  // The markup may assign to a member that is no ref, but not to a constant.
  const isWritten = names.reads.some((it) => it.key === key && it.isWritten)
  const isPlainTarget = !!init && !init.type.endsWith('CallExpression') && isWritten
  // A member keeps the value that a `let` had when the function returned.
  const isCopy =
    !!name &&
    scope.uses.some((it) => it.isDeferred && nameAt(it) === name && isAssigned(it) && depthOf(it) === 0)
  const isVisible = typeof name !== 'string' || (scripts.binds(name) && !names.wouldShadow(name, [key]))
  const own = isVisible && !isPlainTarget && !isCopy && scope.find(name)
  if (own) return own
  const local = scope.add(key, [key])
  lines.member(local, value, isPlainTarget || (isCopy && isWritten) ? 'let' : 'const')
  return local
}
