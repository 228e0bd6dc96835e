// Of a parameter's default and of a `${…}` in a template, Usage has only the value. What else that code did is lost.
import type { Function as FunctionNode, Node, Statement } from '@babel/types'
import { effectsIn } from './changes'
import { referencesIn } from './references'
import type { Scripts } from './scripts'
import { callsOrAssigns, nodesIn } from './search'

/** `next()` for `({ id = next() }) => …`. */
export const defaultsOf = ({ params }: FunctionNode): Node[] =>
  params.flatMap((it) => nodesIn(it)).flatMap((it) => (it.type === 'AssignmentPattern' ? it.right : []))

/** The names that some code visibly changes. `around` are the statements of the functions in which it stands. */
export function namesChangedBy(file: Scripts, code: Node[], around: Statement[] = []): string[] {
  const acting = code.filter(callsOrAssigns)
  if (acting.length === 0) return []
  const behind = file.namesBehind([...acting, ...around].flatMap((it) => referencesIn(it)))
  const declarations = new Set([...behind].flatMap((name) => file.declarations.get(name)?.statement ?? []))
  const effects = effectsIn(file.withStatements([...declarations, ...around]))
  return acting.flatMap((it) => [
    ...(effects.ofExpression(it, referencesIn(it), 'visible')?.changes.keys() ?? []),
  ])
}
