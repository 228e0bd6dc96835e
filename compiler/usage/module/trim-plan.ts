import type { CsfPlan } from '../../../contract/csf-plan'
import { ALWAYS, type Code, type Piece } from '../../../contract/usage-plan'
import type { Graph } from '../graph'

/**
 * Cuts the plan of a helper down to what a Usage of its objects can show. A helper is no story file, so the rest of its
 * text, and the names that only the rest uses, must stay out of the build. `names` are kept too.
 */
export function trimPlan(plan: CsfPlan, graph: Graph, names: string[]): CsfPlan {
  const named = graph.existing([...names, plan.ref ?? '', plan.reactive ?? ''])
  const kept = graph.closure([ALWAYS, ...named, ...graphNodesIn(plan.objects)])
  const keptNames = plan.names.map((name, node) => (kept.has(node) ? name : ''))
  const isKept = (name: string) => keptNames.includes(name)

  /** The piece, or nothing if no Usage prints it. */
  function trim(piece: Piece): Code {
    if (typeof piece === 'string') return [piece]
    if ('if' in piece) return kept.has(piece.if) ? [{ if: piece.if, code: piece.code.flatMap(trim) }] : []
    if (!('items' in piece)) return [piece]
    const items = piece.items.flatMap(trim)
    const [open, close] = [piece.open?.flatMap(trim), piece.close?.flatMap(trim)]
    return items.length > 0 ? [{ ...piece, items, open, close }] : []
  }
  return {
    ...plan,
    names: keptNames,
    needs: plan.needs.map((next, node) => (kept.has(node) ? next : [])),
    imports: plan.imports.flatMap(trim),
    statements: plan.statements.flatMap(trim),
    origins: Object.fromEntries(Object.entries(plan.origins).filter(([name]) => isKept(name))),
    declared: plan.declared.filter(isKept),
    configuredSpies: plan.configuredSpies?.filter(isKept),
    lenders: [],
    printable: plan.printable.filter(isKept),
    enums: Object.fromEntries(Object.entries(plan.enums ?? {}).filter(([, name]) => isKept(name))),
  }
}

/** Every node of the graph that a part of a plan may need. */
function graphNodesIn(part: unknown): number[] {
  if (typeof part !== 'object' || !part) return []
  return Object.entries(part).flatMap(([key, value]) => {
    if (key === 'if' || key === 'needs') return value ?? []
    return key === 'visible' ? Object.values(value ?? {}) : graphNodesIn(value)
  })
}
