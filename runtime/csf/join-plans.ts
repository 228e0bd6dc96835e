import { RELATIVE_PATH, type CsfPlan } from '../../contract/csf-plan'
import { relativeTo } from '../../contract/relative-path'
import { READS_NEW_NAME, type Code, type Piece } from '../../contract/usage-plan'
import type { Args } from '../render/render-context'
import type { PlannedFile } from './csf-input'

export interface JoinedPlans {
  plan: CsfPlan
  /** The values of the names that keep their meaning in the joined plan. */
  bindings: Args
  /** Moves a piece of one file's plan into the joined one. */
  from<Moved extends Piece>(file: PlannedFile, piece: Moved): Moved
  /** Rewrites the marked paths in printed code, so that they hold beside a file. */
  withPathsFor(code: string, file: PlannedFile): string
}

/**
 * Joins the plan of the module that has a story's template with those of the story files that have its args.
 * The nodes and spans of the first stay as they are.
 */
export function joinPlans(files: PlannedFile[]): JoinedPlans {
  const [first, ...others] = [...new Map(files.map((it) => [it.plan.path, it])).values()] as [
    PlannedFile,
    ...PlannedFile[],
  ]
  const paths = [first, ...others].map(({ plan }) => plan.path)
  const movers = new Map<string, (piece: Piece) => Piece>()
  let { plan, bindings } = first
  for (const [at, other] of others.entries()) {
    // The length of a path's mark tells from which file it is.
    const joined = joinTwo(plan, other.plan, RELATIVE_PATH.repeat(at + 2))
    bindings = {
      ...Object.fromEntries(Object.entries(other.bindings).filter(([name]) => joined.isVisible(name))),
      ...bindings,
    }
    movers.set(other.plan.path, joined.move)
    plan = joined.plan
  }
  return {
    plan,
    bindings,
    from: (file, piece) => (movers.get(file.plan.path)?.(piece) ?? piece) as typeof piece,
    withPathsFor: (code, file) =>
      code.replace(RegExp(`(${RELATIVE_PATH}+)([^'"\`]*)`, 'g'), (_, mark: string, written: string) =>
        relativeTo(file.plan.path, paths[mark.length - 1]!, written),
      ),
  }
}

function joinTwo(first: CsfPlan, story: CsfPlan, pathMark: string) {
  const isShared = (name: string) =>
    Object.hasOwn(story.origins, name) && story.origins[name] === first.origins[name]
  const nodes = story.names.map((name, node) => {
    if (node <= READS_NEW_NAME) return node
    return isShared(name) && story.names.indexOf(name) === node
      ? first.names.indexOf(name)
      : node + first.names.length
  })

  function move(piece: Piece): Piece {
    if (typeof piece === 'string') return piece.replace(RELATIVE_PATH, pathMark)
    if (Array.isArray(piece)) {
      const [start, end, ...reindent] = piece
      return [start + first.text.length, end + first.text.length, ...reindent]
    }
    if ('if' in piece) {
      const isImportedTwice = piece.if > READS_NEW_NAME && nodes[piece.if]! < first.names.length
      return isImportedTwice ? '' : { ...piece, if: nodes[piece.if]!, code: piece.code.map(move) }
    }
    if (!('items' in piece)) return piece
    return {
      ...piece,
      items: piece.items.map(move),
      open: piece.open?.map(move),
      close: piece.close?.map(move),
    }
  }

  const needs = [...first.needs, ...story.needs.map(() => [])]
  for (const [node, next] of story.needs.entries())
    needs[nodes[node]!] = [...needs[nodes[node]!]!, ...next.map((it) => nodes[it]!)]
  const clashes: Code = story.names.flatMap((name, node) => {
    // Any other name is a global, such as `Math`, which both files can use.
    const isDeclared = name && !isShared(name) && (name in story.origins || story.declared.includes(name))
    const reason = `Its file and the file of its template each have a “${name}”. Rename one of them.`
    const twins = isDeclared ? first.names.flatMap((it, index) => (it === name ? index : [])) : []
    return twins.map((twin) => ({ if: nodes[node]!, code: [{ if: twin, code: [{ reason }] }] }))
  })
  const plan: CsfPlan = {
    ...first,
    text: first.text + story.text,
    lang:
      story.lang.startsWith('ts') && !first.lang.startsWith('ts')
        ? first.lang.replace('js', 'ts')
        : first.lang,
    names: [...first.names, ...story.names],
    needs,
    enums: { ...first.enums, ...story.enums },
    origins: { ...story.origins, ...first.origins },
    isTyped: first.isTyped ?? story.isTyped,
    configuredSpies: [first, story].flatMap((it) => it.configuredSpies ?? []),
    imports: [{ items: [...first.imports, ...story.imports.map(move)], join: '\n' }],
    statements: [...first.statements, ...story.statements.map(move), ...clashes],
  }
  return { plan, move, isVisible: (name: string) => isShared(name) || !first.names.includes(name) }
}
