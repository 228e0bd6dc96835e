import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { refuse } from '../../contract/refusal'
import type { Code, ValueHole, ValueRead } from '../../contract/usage-plan'
import { rangeOfNode } from '../sfc/parse-script'
import { referencesIn } from '../sfc/references'
import { renamesIn, shorthandsIn } from '../sfc/renaming'
import type { Range } from '../text/source-text'
import { deepestUseOf, isOperand, useOf } from './alias-uses'
import type { AliasLookup } from './aliases'
import type { Planner } from './planner'
import { foldsIn } from './setup-terms'
import { indentAt, type CodeEdit } from './spans'

/** Thrown where the args cannot be filled in one by one, so that Usage declares them as one object. */
export class NeedsAllArgs extends Error {}

/** Copies code out of a setup function: with its new names, and with a hole wherever it reads an arg. */
export class SetupCode {
  readonly assigned = new Set<string>()
  mutates = false
  readsArgs = false
  /** Each read of an arg, with what the code may hold on to of it. */
  private readonly argReads: { hole: ValueHole; held?: ValueRead }[] = []

  constructor(
    private readonly planner: Planner,
    private readonly aliasOf: AliasLookup,
    private readonly codeFor: (name: string) => string | undefined,
  ) {}

  /** `args.open = !args.open` becomes `‹hole› = !‹hole›`, which prints as `open.value = !open.value`. */
  of(node: Node, range: Range = rangeOfNode(node)): Code {
    const { source, spans } = this.planner
    const renames = renamesIn(node, this.codeFor).map(({ text, ...place }) => ({ ...place, code: [text] }))
    const verbatim: Range[] = []
    walk(node, {
      enter: (it: Node) =>
        void (/^(TemplateElement|StringLiteral)$/.test(it.type) && verbatim.push(rangeOfNode(it))),
    })
    const multiline = verbatim.filter((it) => source.slice(it).includes('\n'))
    const reindent = { strip: indentAt(source, node.start!).length, add: '', verbatim: multiline }
    const reads = new Map<Node, ValueRead>()
    const edits = [...renames, ...this.holesIn(node, reads)]
    const copy = (part: Range, first: CodeEdit[]) => spans.code(part, [...first, ...edits], reindent)
    return copy(range, foldsIn(node, source.text, reads, copy))
  }

  /** Marks each read such as `ref(args.rows)` whose arg is also read by other setup code, or by the markup. */
  share(isInMarkup: (arg: string) => boolean): void {
    for (const { hole, held } of this.argReads) {
      const arg = hole.value.path[1]!
      const isReadTwice = this.argReads.some((it) => it.hole !== hole && it.hole.value.path[1] === arg)
      if (held && (isReadTwice || isInMarkup(arg))) hole.shares = held
    }
  }

  private holesIn(root: Node, reads: Map<Node, ValueRead>): CodeEdit[] {
    const { text } = this.planner.source
    return referencesIn(root).flatMap((reference): CodeEdit[] => {
      const alias = this.aliasOf(reference.name)
      if (!alias) return []
      if (typeof alias === 'string') refuse(alias)
      const use = useOf(reference, alias, false)
      const { path } = use.read
      const isArg = path[0] === 'args'
      const isDeleted = use.parent?.type === 'UnaryExpression' && use.parent.operator === 'delete'
      if (isArg && (path.length === 1 || isDeleted)) throw new NeedsAllArgs()
      if (alias.without && path.length === alias.path.length)
        refuse(`It uses “${reference.name}”, the rest of an object, as a whole. Read its members.`)
      if (use.isAssigned && !isArg)
        refuse(`It assigns to “${reference.name}”, which is not an arg. Make that a ref.`)
      if (use.isAssigned) this.assigned.add(path.join('.'))
      this.readsArgs ||= isArg
      this.mutates ||= isArg && reference.isDeferred && !use.isAssigned && !use.isCalled

      const { start, end } = rangeOfNode(use.node)
      // The first value of some state, as in `ref(args.rows)`, reads best in place.
      const isFirstValue = !reference.isDeferred && use.parent?.type === 'CallExpression' && !use.isCalled
      const as = isOperand(use, text[start - 1]!, '') ? 'operand' : isFirstValue ? 'whole' : undefined
      const hole: ValueHole = { value: use.read, in: 'setup', as }
      if (isArg && !use.isAssigned) {
        const { read, parent } = deepestUseOf(reference, alias, false) ?? use
        const handsOn = parent?.type === 'SpreadElement' ? 'members' : 'value'
        const isHeld = !use.isCalled && !/(Member|Unary)Expression$|^IfStatement$/.test(parent?.type ?? '')
        this.argReads.push({ hole, held: isHeld ? { ...read, handsOn } : undefined })
        reads.set(use.node, use.read)
      }
      return [{ start, end, code: shorthandsIn(root).has(start) ? [`${reference.name}: `, hole] : [hole] }]
    })
  }
}
