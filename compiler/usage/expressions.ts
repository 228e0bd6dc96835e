import type { Node } from '@babel/types'
import type { ValueHole } from '../../contract/usage-plan'
import { referencesIn } from '../sfc/references'
import type { Expression } from '../sfc/template'
import { mentionsIn } from './mentions'
import { refuse } from '../../contract/refusal'
import type { Planner } from './planner'
import { isAssigned, isCallee, isOperand, useOf, type AliasUse } from './alias-uses'
import type { AliasLookup } from './aliases'
import type { CodeEdit } from './spans'

/** Where an expression stands: in `{{ }}`, in `v-on`, in `v-model`, in `v-bind="…"`, in `:[…]`, or in another directive. */
export type Site = 'mustache' | 'handler' | 'model' | 'spread' | 'argument' | 'attribute'

/** Reads the expressions of one story's markup: which args they use, and what they need from the script. */
export class ExpressionReader {
  /** The script's names that the expressions mention. */
  readonly names = new Set<string>()
  readonly assigned = new Set<string>()
  mutates = false
  /** Whether an expression takes `args` as one object, as `save(args)` does. */
  readsAllArgs = false

  constructor(
    private readonly planner: Planner,
    private readonly aliasOf: AliasLookup,
    readonly keepsArgsWhole: boolean,
  ) {}

  usesIn({ node }: Expression, site: Site, locals: string[]): (AliasUse & { without?: string[] })[] {
    const references = referencesIn(node)
    const valueNodes = new Set<Node>(references.map(({ node }) => node))
    for (const it of mentionsIn(node)) if (!valueNodes.has(it.node)) this.names.add(it.name)

    return references.flatMap((reference) => {
      const { name, ancestors, isDeferred } = reference
      const mayChange = site === 'handler' || site === 'model' || isDeferred
      if (locals.includes(name)) {
        // A local of a v-for or a slot may be part of an arg, so changing it may change the arg.
        const isOnlyCalled = ancestors.length === 0 || isCallee(reference.node, ancestors.at(-1))
        this.mutates ||= isAssigned(reference) || (mayChange && !isOnlyCalled)
        return []
      }
      const alias = this.aliasOf(name)
      if (typeof alias === 'string') refuse(alias)
      if (!alias) return (this.names.add(name), [])

      const use = useOf(reference, alias, this.keepsArgsWhole)
      const { path } = use.read
      const isSpread = site === 'spread' && use.isWhole && !this.keepsArgsWhole
      if (alias.without && !isSpread && path.length === alias.path.length) {
        refuse(`It uses “${name}”, the rest of an object, as a whole.`)
      }
      const isTarget = site === 'model' && ancestors.every((it) => it.start === reference.node.start)
      if (use.isAssigned || isTarget) {
        if (path[0] !== 'args') refuse(`It assigns to “${name}”, which is not an arg.`)
        this.assigned.add(path.join('.'))
      } else this.mutates ||= mayChange && !use.isWhole && !use.isCalled
      this.readsAllArgs ||= path.join() === 'args' && !isSpread
      return [{ ...use, without: alias.without }]
    })
  }

  /** Puts a hole at each use: `args.count + 1` becomes `‹hole› + 1`. A directive must have double quotes. */
  edits(expression: Expression, uses: AliasUse[], site: Site): CodeEdit[] {
    const { range, decoded } = expression
    const text = decoded ?? this.planner.source.slice(range)
    const holes = uses.map((use) => {
      // Vue parses an expression with one character before it.
      const [start, end] = [use.node.start! - 1, use.node.end! - 1]
      const after = text[end] ?? (site === 'mustache' ? this.planner.source.text[range.end]! : '')
      const isTight = isOperand(use, text[start - 1] ?? '', after)
      const hole: ValueHole = {
        value: use.read,
        in: site === 'mustache' ? site : 'attribute',
        as: site === 'argument' ? 'name' : use.isWhole ? 'whole' : isTight ? 'operand' : undefined,
      }
      const isShorthand = use.parent?.type === 'ObjectProperty' && use.parent.shorthand
      return { start, end, code: isShorthand ? [`${text.slice(start, end)}: `, hole] : [hole] }
    })
    if (decoded === undefined) {
      return holes.map((it) => ({ ...it, start: range.start + it.start, end: range.start + it.end }))
    }
    if (holes.length === 0) return []
    // Entities make the offsets differ from those in the file, so the whole expression is replaced.
    const encoded = (start: number, end?: number) =>
      text
        .slice(start, end)
        .replace(/&(?=[\w#]|$)/g, '&amp;')
        .replace(site === 'mustache' ? /}(?=})/g : /"/g, (it) => (it === '"' ? '&quot;' : '&#125;'))
    holes.sort((a, b) => a.start - b.start)
    const code = holes.flatMap((it, index) => [encoded(holes[index - 1]?.end ?? 0, it.start), ...it.code])
    return [{ ...range, code: [...code, encoded(holes.at(-1)!.end)] }]
  }
}
