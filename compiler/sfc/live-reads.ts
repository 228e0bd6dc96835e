// Our tables of a file's values must keep nothing in a build that the bundler would have dropped. So they read what
// the file reads, member by member and under the same conditions. This file finds that out.
import type { Node } from '@babel/types'
import type { TemplateChildNode } from '@vue/compiler-core'
import { BuildConditions } from '../js/build-conditions'
import { membersRead, type MemberRead } from '../js/member-reads'
import type { Reference } from '../js/references'
import type { ParsedFile, Scripts, SfcParts, Unit } from '../js/scripts'
import { someOutsideFunctions } from '../js/search'
import type { Range, SourceText } from '../text/source-text'
import { elementsIn, templateReferences } from './template'
import { bindingsForTag, namesInStyles, namesInTag } from './template-names'

export interface NameRead extends MemberRead {
  name: string
}

/** Conditions that must all hold for some code to be in the build. With none, it always is. */
type Way = string[]

/** Past this many, a further way to a name is left out, which can only keep its value out of our tables. */
const MAX_WAYS = 8

export const readsOf = ({ name, node, ancestors }: Reference): NameRead[] =>
  membersRead(node, ancestors).map((it) => ({ ...it, name }))

/** What markup reads of `scripts`. Expressions that stand in one of the `skipped` ranges do not count. */
export function readsOfMarkup(
  source: SourceText,
  nodes: readonly TemplateChildNode[],
  scripts: Scripts,
  skipped: Range[] = [],
): NameRead[] {
  const inExpressions = templateReferences(source, nodes)
    .filter(({ range }) => !skipped.some(({ start, end }) => start <= range.start && range.start < end))
    .flatMap(readsOf)
  const inTags = elementsIn(nodes).flatMap((element) => {
    const [owner, ...keys] = element.tag.split('.')
    return namesInTag(element).map((name) => ({
      name,
      keys: bindingsForTag(owner!).includes(name) ? keys : [],
    }))
  })
  // Vue hands any name that may be a ref to `unref`, and so reads all of it.
  return [...inExpressions, ...inTags].map((it) =>
    scripts.isWholeFile(it.name) ? it : { name: it.name, keys: [] },
  )
}

/** What the template of an SFC reads, and `v-bind()` in its styles. */
export function readsOfBlocks({ source, descriptor, scripts }: SfcParts, skipped?: Range[]): NameRead[] {
  return [
    ...readsOfMarkup(source, descriptor.template?.ast?.children ?? [], scripts, skipped),
    ...namesInStyles(descriptor).map((name) => ({ name, keys: [] })),
  ]
}

export const isExported = ({ statement }: Unit) => statement.type.startsWith('Export')

/** Whether a bundler keeps a statement, though no other code reads what it declares. */
export function standsAlone(unit: Unit): boolean {
  if (Object(unit.statement).exportKind === 'type') return false
  if (unit.names.length === 0 || isExported(unit)) return true
  // Vue marks `defineComponent` itself as free of effects.
  const isPure = (call: Node) =>
    Object(call).callee?.name === 'defineComponent' ||
    call.leadingComments?.some(({ value }) => value.includes('__PURE__'))
  return someOutsideFunctions(unit.node, (it) => /^(Call|New|Await)Expression$/.test(it.type) && !isPure(it))
}

export interface ReadRoots {
  /** The statements that are in the build for their own sake. */
  units: Unit[]
  /** What code outside the scripts reads. */
  outside?: NameRead[]
}

/** The names that a file reads in code which reaches the build. */
export class LiveReads {
  private readonly members = new Map<string, MemberRead[]>()
  private readonly ways = new Map<string | Unit, Way[]>()
  private readonly conditions: BuildConditions

  /** `prefix` stands before each imported name in a condition. */
  constructor(
    { source, scripts }: ParsedFile,
    { units, outside = [] }: ReadRoots,
    readonly prefix = '',
  ) {
    this.conditions = new BuildConditions(source, scripts, prefix)
    const queue: [Unit, Way][] = []
    const reach = (unit: Unit | undefined, way: Way) =>
      unit && this.addWay(unit, way) && queue.push([unit, way])
    const read = ({ name, ...member }: NameRead, way: Way) => {
      if (!this.members.has(name)) this.members.set(name, [])
      this.members.get(name)!.push(member)
      this.addWay(name, way)
      reach(scripts.declarations.get(name), way)
    }
    for (const unit of units) reach(unit, [])
    for (const it of outside) read(it, [])
    // The queue grows while it is visited.
    for (const [unit, way] of queue) {
      for (const reference of unit.references) {
        const own = this.conditions.around(unit, reference.node, reference.ancestors)
        for (const it of readsOf(reference)) read(it, [...new Set([...way, ...own])])
      }
    }
  }

  get names(): string[] {
    return [...this.members.keys()]
  }

  /** The parts of a name's value that the file takes. There are none if no code in the build reads it. */
  membersReadOf(name: string): MemberRead[] {
    return this.members.get(name) ?? []
  }

  /** The code of the condition under which the file reads a name, or `''` if it always may. */
  conditionOf(name: string): string {
    return (this.ways.get(name) ?? []).map((way) => way.join(' && ')).join(' || ')
  }

  /** Whether a node of a statement is in every build. */
  isAlwaysBuilt(unit: Unit, node: Node, ancestors: Node[]): boolean {
    return (
      this.ways.get(unit)?.[0]?.length === 0 && this.conditions.around(unit, node, ancestors).length === 0
    )
  }

  /** Returns whether the way is new: no known one asks for less. */
  private addWay(to: string | Unit, way: Way): boolean {
    const known = this.ways.get(to) ?? []
    const covers = (short: Way, long: Way) => short.every((it) => long.includes(it))
    const others = known.filter((it) => !covers(way, it))
    if (known.some((it) => covers(it, way)) || others.length >= MAX_WAYS) return false
    this.ways.set(to, [...others, way])
    return true
  }
}
