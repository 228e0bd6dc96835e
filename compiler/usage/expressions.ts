import type { Node } from '@babel/types'
import type { Code, ValueHole, ValueRead } from '../../contract/usage-plan'
import { referencesIn } from '../sfc/references'
import type { Expression } from '../sfc/template'
import type { Range } from '../text/source-text'
import { mentionsIn, type Mention } from './mentions'
import { refuse } from '../../contract/refusal'
import type { Planner } from './planner'
import { deepestUseOf, isAssigned, isCallee, isOperand, useOf, type AliasUse } from './alias-uses'
import type { AliasLookup } from './aliases'
import { argsReadThrough, isListenerUse } from './arg-calls'
import type { CodeEdit, Reindent } from './spans'

/** Where an expression stands: in `{{ }}`, in `v-on`, in `v-model`, in `v-bind="…"`, in `:[…]`, or in another directive. */
export type Site = 'mustache' | 'handler' | 'model' | 'spread' | 'argument' | 'attribute'

export interface ArgUse extends AliasUse {
  without?: string[]
  /** The same use with every member that it reads: `args.user.name`, where the use itself is `args.user`. */
  deepest: AliasUse
}

/** An expression, with what it reads of the args and of the script. */
export interface ReadExpression {
  expression: Expression
  site: Site
  uses: ArgUse[]
  mentions: Mention[]
}

/** Reads the expressions of one story's markup: which args they use, and what they need from the script. */
export class ExpressionReader {
  /** The script's names that the expressions mention. */
  names = new Set<string>()
  readonly assigned = new Set<string>()
  mutates = false
  /** Whether an expression takes `args` as one object, as `save(args)` does. */
  readsAllArgs = false
  /** With `keepsArgsWhole`, the args that are used. `undefined` in it stands for any. */
  readonly argsRead = new Set<string | undefined>()

  constructor(
    private readonly planner: Planner,
    private readonly aliasOf: AliasLookup,
    readonly keepsArgsWhole: boolean,
    private readonly reindent?: Reindent,
  ) {}

  readsArgs({ node }: Expression, locals: string[]): boolean {
    return referencesIn(node).some(({ name }) => !locals.includes(name) && this.aliasOf(name))
  }

  usesIn(expression: Expression, site: Site, locals: string[]): ArgUse[] {
    return this.noteNames(this.read(expression, site, locals)).uses
  }

  noteNames(read: ReadExpression): ReadExpression {
    for (const { name } of read.mentions) this.names.add(name)
    return read
  }

  /** Unlike `usesIn`, this leaves `names` alone: a name in a branch that args rule out is not needed. */
  read(expression: Expression, site: Site, locals: string[], handsOn?: ValueRead['handsOn']): ReadExpression {
    const references = referencesIn(expression.node)
    const valueNodes = new Set<Node>(references.map(({ node }) => node))
    const mentions = mentionsIn(expression.node).filter(({ node }) => !valueNodes.has(node))

    const uses = references.flatMap((reference): ArgUse[] => {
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
      if (!alias) return (mentions.push(reference), [])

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

      const deepest = deepestUseOf(reference, alias, this.keepsArgsWhole) ?? use
      if (this.keepsArgsWhole && path.join() === 'args')
        for (const key of argsReadThrough(this.planner.scripts, deepest, locals)) this.argsRead.add(key)
      const isListener = isListenerUse(use, reference, site === 'handler') || undefined
      for (const { read } of [use, deepest]) Object.assign(read, { handsOn, isListener })
      return [{ ...use, deepest, without: alias.without }]
    })
    return { expression, site, uses, mentions }
  }

  /** Puts a hole at each use: `args.count + 1` becomes `‹hole› + 1`. A directive must have double quotes. */
  edits(expression: Expression, uses: AliasUse[], site: Site): CodeEdit[] {
    const { range, decoded } = expression
    const holes = this.holes(expression, uses, site)
    if (decoded === undefined) return holes.map((it) => shifted(it, range.start))
    if (holes.length === 0) return []
    // Entities make the offsets differ from those in the file, so the whole expression is replaced.
    return [{ ...range, code: this.code(expression, site, { start: 0, end: decoded.length }, holes) }]
  }

  textOf({ decoded, range }: Expression): string {
    return decoded ?? this.planner.source.slice(range)
  }

  /** How a value may be written in place of a node. `at` is the node's place in the expression's text. */
  placeOf(
    expression: Expression,
    site: Site,
    use: Pick<AliasUse, 'node' | 'parent'>,
    at: Range,
  ): Omit<ValueHole, 'value'> {
    const text = this.textOf(expression)
    const after = text[at.end] ?? (site === 'mustache' ? this.planner.source.text[expression.range.end]! : '')
    const isTight = isOperand(use, text[at.start - 1] ?? '', after)
    return {
      in: site === 'mustache' ? site : 'attribute',
      as: site === 'argument' ? 'name' : !use.parent ? 'whole' : isTight ? 'operand' : undefined,
    }
  }

  /** The holes for some uses, at their places in the expression's text. */
  holes(expression: Expression, uses: AliasUse[], site: Site): CodeEdit[] {
    return uses.map((use) => {
      const at = placeInText(use.node)
      const hole: ValueHole = { value: use.read, ...this.placeOf(expression, site, use, at) }
      const isShorthand = use.parent?.type === 'ObjectProperty' && use.parent.shorthand
      const key = isShorthand ? [`${this.textOf(expression).slice(at.start, at.end)}: `] : []
      return { ...at, code: [...key, hole] }
    })
  }

  /** A part of an expression's text, with edits applied and ready to stand in double quotes or in `{{ }}`. */
  code(expression: Expression, site: Site, part: Range, edits: CodeEdit[]): Code {
    const { range, decoded } = expression
    if (decoded === undefined) {
      const text = site === 'mustache' ? '' : this.textOf(expression)
      const quotes = Array.from(text.matchAll(/"/g), ({ index }) => ({
        start: index,
        end: index + 1,
        code: ['&quot;'],
      }))
      const inFile = [...edits, ...quotes].map((it) => shifted(it, range.start))
      return this.planner.spans.code(shifted(part, range.start), inFile, this.reindent)
    }
    const encoded = (start: number, end: number) =>
      decoded
        .slice(start, end)
        .replace(/&(?=[\w#]|$)/g, '&amp;')
        .replace(site === 'mustache' ? /}(?=})/g : /"/g, (it) => (it === '"' ? '&quot;' : '&#125;'))
    const sorted = edits.toSorted((a, b) => a.start - b.start)
    const code = sorted.flatMap((it, at) => [
      encoded(sorted[at - 1]?.end ?? part.start, it.start),
      ...it.code,
    ])
    return [...code, encoded(sorted.at(-1)?.end ?? part.start, part.end)]
  }
}

/** Vue parses an expression with one character before it. */
export const placeInText = ({ start, end }: Node): Range => ({ start: start! - 1, end: end! - 1 })

const shifted = <Part extends Range>(part: Part, by: number): Part => ({
  ...part,
  start: part.start + by,
  end: part.end + by,
})
