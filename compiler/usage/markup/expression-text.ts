import type { Node } from '@babel/types'
import type { Code, ValueHole } from '../../../contract/usage-plan'
import { delimitersOf, hideDelimiter } from '../../../contract/vue-options'
import type { Expression } from '../../sfc/template'
import { projectVueOptions } from '../../sfc/vue-options'
import { cutAtEdits } from '../../text/edits'
import type { Range } from '../../text/source-text'
import type { Planner } from '../planner'
import type { CodeEdit, Reindent } from '../spans'
import { isOperand, type AliasUse } from './alias-uses'

/** Where code stands: in `{{ }}`, in `v-on`, in `v-model`, in `v-bind="…"`, in `:[…]`, in another directive, or in a setup. */
export type Site = 'mustache' | 'handler' | 'model' | 'spread' | 'argument' | 'attribute' | 'setup'

/** The text of some code that reads args, with a hole at each use: `args.count + 1` becomes `‹hole› + 1`. */
export class ExpressionText {
  /** The ranges that the methods take and give count from the start of this. */
  readonly text: string
  private readonly holes: CodeEdit[] = []

  constructor(
    private readonly planner: Pick<Planner, 'source' | 'spans'>,
    readonly expression: Omit<Expression, 'rangeOf'>,
    readonly site: Site,
    private readonly reindent?: Reindent,
  ) {
    this.text = expression.decoded ?? planner.source.slice(expression.range)
  }

  rangeOf({ start, end }: Node): Range {
    // Vue parses an expression with one character before it.
    return shifted({ start: start!, end: end! }, this.site === 'setup' ? -this.expression.range.start : -1)
  }

  /** How a value may be written in place of a node, which stands `at` this range. */
  placeOf(use: Pick<AliasUse, 'node' | 'parent'>, at: Range): Omit<ValueHole, 'value'> {
    const { text, site, expression } = this
    const next = text[at.end] ?? (site === 'mustache' ? this.planner.source.text[expression.range.end]! : '')
    const as = isOperand(use, text[at.start - 1] ?? '', site === 'setup' ? '' : next) ? 'operand' : undefined
    if (site === 'setup') return { in: site, as }
    return {
      in: site === 'mustache' ? site : 'attribute',
      as: site === 'argument' ? 'name' : use.parent ? as : 'whole',
    }
  }

  addHole(use: AliasUse): ValueHole {
    const at = this.rangeOf(use.node)
    const hole = { value: use.read, ...this.placeOf(use, at) }
    const isShorthand = use.parent?.type === 'ObjectProperty' && use.parent.shorthand
    this.holes.push({ ...at, code: isShorthand ? [`${this.text.slice(at.start, at.end)}: `, hole] : [hole] })
    return hole
  }

  /** The holes as edits of the file. A directive must have double quotes. */
  edits(): CodeEdit[] {
    const { range, decoded } = this.expression
    if (decoded === undefined) return this.holes.map((it) => shifted(it, range.start))
    // Entities make the offsets differ from those in the file, so the whole expression is replaced.
    return this.holes[0] ? [{ ...range, code: this.code([]) }] : []
  }

  /** A part of the text with these edits, and with its other holes. It is ready to stand in double quotes or in `{{ }}`. */
  code(own: CodeEdit[], part: Range = { start: 0, end: this.text.length }): Code {
    const { text, site, expression } = this
    const edits = [...own, ...this.holes]
    if (expression.decoded === undefined) {
      const quotes = site === 'mustache' || site === 'setup' ? [] : [...text.matchAll(/"/g)]
      edits.push(...quotes.map(({ index }) => ({ start: index, end: index + 1, code: ['&quot;'] })))
      const { start } = expression.range
      return this.planner.spans.code(
        shifted(part, start),
        edits.map((it) => shifted(it, start)),
        this.reindent,
      )
    }
    const [, close] = delimitersOf(projectVueOptions())
    const encoded = ({ start, end }: Range) => {
      const code = text.slice(start, end).replace(/&(?=[\w#]|$)/g, '&amp;')
      return site === 'mustache' ? hideDelimiter(code, close) : code.replaceAll('"', '&quot;')
    }
    return cutAtEdits(part, edits).flatMap(({ kept, edit }) => [encoded(kept), ...(edit?.code ?? [])])
  }
}

const shifted = <Part extends Range>(part: Part, by: number): Part => ({
  ...part,
  start: part.start + by,
  end: part.end + by,
})
