import { RELATIVE_PATH, type CsfPlan } from '../../contract/csf-plan'
import { relativeTo } from '../../contract/relative-path'
import { READS_NEW_NAME, type Code, type Optional, type Piece } from '../../contract/usage-plan'

export interface JoinedPlan {
  plan: CsfPlan
  /** Moves a piece of the story file's plan into the joined one. */
  fromStoryFile(piece: Optional): Optional
  /** Whether a name of the story file keeps its meaning there. */
  isVisible(name: string): boolean
}

/**
 * Joins the plan of the module that has a story's template with that of the story's file, which has its args.
 * The nodes and spans of the first stay as they are.
 */
export function joinPlans(first: CsfPlan, story: CsfPlan): JoinedPlan {
  if (first === story) return { plan: first, fromStoryFile: (piece) => piece, isVisible: () => true }
  const isShared = (name: string) =>
    Object.hasOwn(story.origins, name) && story.origins[name] === first.origins[name]
  const nodes = story.names.map((name, node) => {
    if (node <= READS_NEW_NAME) return node
    return isShared(name) && story.names.indexOf(name) === node
      ? first.names.indexOf(name)
      : node + first.names.length
  })

  function move(piece: Piece): Piece {
    if (typeof piece === 'string') return piece.replace(RELATIVE_PATH, '')
    if (Array.isArray(piece)) {
      const [start, end, ...reindent] = piece
      return [start + first.text.length, end + first.text.length, ...reindent]
    }
    if ('if' in piece) {
      const isImportedTwice = piece.if > READS_NEW_NAME && nodes[piece.if]! < first.names.length
      return isImportedTwice ? '' : { if: nodes[piece.if]!, code: piece.code.map(move) }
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
    imports: [{ items: [...first.imports, ...story.imports.map(move)], join: '\n' }],
    statements: [...first.statements, ...story.statements.map(move), ...clashes],
  }
  return {
    plan,
    fromStoryFile: (piece) => move(piece) as Optional,
    isVisible: (name) => isShared(name) || !first.names.includes(name),
  }
}

/** Rewrites the marked paths in code from the file at `from`, so that they hold beside the file at `to`. */
export const withPathsFrom = (code: string, from: string, to: string): string =>
  code.replace(RegExp(`${RELATIVE_PATH}([^'"\`]*)`, 'g'), (_, written: string) =>
    relativeTo(to, from, written),
  )
