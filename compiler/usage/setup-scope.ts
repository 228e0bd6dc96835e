import type { Node } from '@babel/types'
import { ALWAYS, HAS_COMPONENT, type Code } from '../../contract/usage-plan'
import { freeName } from '../sfc/renaming'
import { mentionsIn } from './mentions'
import type { Planner } from './planner'
import type { MarkupNames } from './setup-markup'
import type { CodeEdit } from './spans'

/** A name that a story adds to the script of its Usage. */
export interface Local {
  name: string
  node: number
}

/** The names of one story. They share a script with the file's, but no other story sees them. */
export class SetupScope {
  /** What the setup function declares, by the names that it was written with. */
  readonly locals = new Map<string, Local>()
  private readonly all: Local[] = []
  private readonly taken: Set<string>

  /** `outer` are the file's names that the story uses. No local may hide those, or what they need. */
  constructor(
    private readonly planner: Planner,
    private readonly markup: MarkupNames,
    outer: string[],
  ) {
    const { graph } = planner
    const kept = graph.closure([ALWAYS, HAS_COMPONENT, ...graph.existing(outer)])
    this.taken = new Set([...outer, ...[...kept].map((node) => graph.names[node]!)])
  }

  get names(): string[] {
    return this.all.map(({ name }) => name)
  }

  /** Adds a name that is as near to `wanted` as is free, and by which the markup can read the members with these `keys`. */
  add(wanted: string, keys: string[]): Local {
    const isInCode = (name: string) => name !== wanted && this.planner.source.text.includes(name)
    return this.reserve(
      freeName(wanted, (name) => this.taken.has(name) || this.markup.mistakes(name, keys) || isInCode(name)),
    )
  }

  /** Adds exactly this name. */
  reserve(name: string): Local {
    const local = { name, node: this.planner.graph.add(name) }
    this.taken.add(name)
    this.all.push(local)
    return local
  }

  nodeOf(name: string): number {
    return this.locals.get(name)?.node ?? this.planner.graph.named(name)
  }

  /** The nodes of the names that some code mentions, without those for which `isFilledIn` holds. */
  needsOf(code: Node, isFilledIn: (name: string) => boolean): number[] {
    return mentionsIn(code).flatMap(({ name }) => (isFilledIn(name) ? [] : this.nodeOf(name)))
  }

  /** Refuses a Usage in which an arg brings in a top-level name that the story has for something else. */
  guards(): Code {
    const { graph, scripts } = this.planner
    return this.all
      .filter(({ name }) => scripts.binds(name))
      .map(({ name, node }) => {
        const reason = `“${name}” means one thing in the story and another in its file. Rename one of them.`
        return { if: node, code: [{ if: graph.named(name), code: [{ reason }] }] }
      })
  }
}

/**
 * The planner for a story's markup. There, the names in `nodes` have those nodes, and copied text has `edits`.
 * With `assets`, no tag or directive finds any other name of the script.
 */
export function scopedPlanner(
  planner: Planner,
  nodes: Map<string, number>,
  edits: CodeEdit[],
  assets?: string[],
): Planner {
  const { graph, spans, scripts } = planner
  return {
    ...planner,
    graph: overriding(graph, { named: (name) => nodes.get(name) ?? graph.named(name) }),
    spans: overriding(spans, {
      code: (range, own = [], reindent) => spans.code(range, [...own, ...edits], reindent),
    }),
    scripts: assets ? overriding(scripts, { binds: (name) => assets.includes(name) }) : scripts,
  }
}

/** A view of an object that shares its state, and has other methods in place of some. */
export const overriding = <T extends object>(base: T, methods: Partial<T>): T =>
  Object.assign(Object.create(base), methods)
