import type { Node } from '@babel/types'
import { refuse } from '../../contract/refusal'
import { withoutCasts } from '../sfc/parse-script'
import type { Scripts } from '../sfc/scripts'
import type { FunctionParts, ReturnedMember } from '../sfc/setup-function'
import { isAssigned } from './alias-uses'
import type { Alias } from './aliases'
import { isAllArgs, nameOf, type SetupArgs } from './setup-args'
import type { MarkupNames } from './setup-markup'
import { referencesOf, stepsFrom } from './setup-references'
import type { Local, SetupScope } from './setup-scope'
import type { SetupStatements } from './setup-statements'

export interface SetupParts extends FunctionParts {
  scripts: Scripts
  args: SetupArgs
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
  const { members, args, scope, lines } = setup
  const placed: StateMembers = { aliases: new Map(), locals: new Map(), unlessArgs: [] }
  const aliasOf = (member?: ReturnedMember) => (isBare ? args.aliasOf(member?.value) : undefined)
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
      if (!alias && !nameOf(member!.value)) lines.member(scope.add(key, []), member!.value, 'const')
    } else if (isOpen && !isAllArgs(alias)) unknown.set(key, scope.add(key, [key]))
    else if (member) {
      if (later.length > 0) placed.unlessArgs.push(key)
      if (alias) placed.aliases.set(key, alias)
      else placed.locals.set(key, localFor(setup, key, member.value))
    } else if (later[0]) placed.aliases.set(key, { path: [...aliasOf(later[0])!.path, key] })
    else if (!isBare) refuse(`It reads state.${key}, which its setup does not return.`)
  }
  const sources = members.filter((it) =>
    it.key ? unknown.has(it.key) : unknown.size > 0 || !args.aliasOf(it.value),
  )
  if (sources.length > 0) lines.destructure(unknown, sources, setup.statements)
  for (const [key, local] of unknown) placed.locals.set(key, local)
  return placed
}

/** The script's name for a member. One that has none, or none that the markup can use, is declared. */
function localFor(setup: SetupParts, key: string, value: Node): Local {
  const { scripts, args, names, scope, lines } = setup
  const name = nameOf(value)
  const init = name ? initOf(setup, name) : value
  // The markup may assign to a member that is no ref, but not to a constant.
  const isWritten = names.reads.some((it) => it.key === key && it.isWritten)
  const isPlainTarget = !!init && !withoutCasts(init).type.endsWith('CallExpression') && isWritten
  // A member keeps the value that a `let` had when the function returned.
  const isCopy = referencesOf(setup).some(
    (it) => it.name === name && it.isDeferred && isAssigned(it) && stepsFrom(it).length === 0,
  )
  if (name && !isPlainTarget && !isCopy && !args.aliases.has(name)) {
    if (scope.locals.has(name)) return scope.locals.get(name)!
    if (scripts.binds(name) && !names.mistakes(name, [key])) return { name, node: scope.nodeOf(name) }
  }
  const local = scope.add(key, [key])
  lines.member(local, value, isPlainTarget || (isCopy && isWritten) ? 'let' : 'const')
  return local
}

function initOf({ statements, scope, scripts }: SetupParts, name: string): Node | null | undefined {
  if (!scope.locals.has(name)) return scripts.declarations.get(name)?.constantValue
  const declarators = statements.flatMap((it) => (it.type === 'VariableDeclaration' ? it.declarations : []))
  return declarators.find(({ id }) => nameOf(id) === name)?.init
}
