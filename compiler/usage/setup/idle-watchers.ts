import { isAssigned } from '../../js/member-chain'
import type { Example, Setup, SetupStatement } from '../../model/example'
import { isAlias, isExcerpt, nameAt, namesIn, usesIn, type Name, type Use } from '../../model/snippet'
import type { MarkupNames } from './setup-markup'

/** In Usage no Controls change an arg. So unless the story does that itself, a watcher of args would wait for ever. */
export function withoutIdleWatchers({ markup, setup }: Required<Example>, names: MarkupNames): Setup {
  const { statements, members } = setup
  const isArg = (name?: Name) => isAlias(name) && name.path[0] === 'args'
  const isIdle = ({ waitsFor }: SetupStatement) => !!waitsFor && namesIn(waitsFor).every(isArg)
  if (markup.wired || !statements.some(isIdle)) return setup

  const others = statements.filter((it) => !isIdle(it))
  // Of our own statements, only the function that stands for `useArgs()` has the args and no code of the user's.
  const updatesArgs = others.some(({ code }) => !code.some(isExcerpt) && namesIn(code).some(isArg))
  const uses = usesIn([...others.flatMap(({ code }) => code), ...members.flatMap(({ value }) => value)])
  const isHandedOn = (use: Use) => use.ancestors.at(-1)?.type === 'CallExpression'
  const writtenInCode = uses.some((it) => isArg(nameAt(it)) && (isAssigned(it) || isHandedOn(it)))
  function holdsArgs(name: string): boolean {
    const member = members.findLast(({ key }) => key === name) ?? members.findLast(({ key }) => !key)
    // `ref(args.text)` is a copy.
    const isCopy = member?.key && member.node?.type === 'CallExpression'
    return isArg(markup.aliasOf(name)) || (!isCopy && namesIn(member?.value ?? []).some(isArg))
  }
  const writtenInMarkup = names.references.some(
    (it) => holdsArgs(it.name) && (isAssigned(it) || it.directive?.name === 'model'),
  )
  return updatesArgs || writtenInCode || writtenInMarkup ? setup : { ...setup, statements: others }
}
