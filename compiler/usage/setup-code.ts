import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { refuse } from '../../contract/refusal'
import type { Code, ValueHole } from '../../contract/usage-plan'
import { rangeOfNode } from '../sfc/parse-script'
import { referencesIn } from '../sfc/references'
import { renamesIn, shorthandsIn } from '../sfc/renaming'
import type { Range } from '../text/source-text'
import { isOperand, useOf } from './alias-uses'
import type { AliasLookup } from './aliases'
import type { Planner } from './planner'
import { indentAt, type CodeEdit } from './spans'

/** Thrown where the args cannot be filled in one by one, so that Usage declares them as one object. */
export class NeedsAllArgs extends Error {}

/** Copies code out of a setup function: with its new names, and with a hole wherever it reads an arg. */
export class SetupCode {
  readonly assigned = new Set<string>()
  mutates = false
  readsArgs = false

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
    return spans.code(range, [...renames, ...this.holesIn(node)], reindent)
  }

  private holesIn(root: Node): CodeEdit[] {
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
      return [{ start, end, code: shorthandsIn(root).has(start) ? [`${reference.name}: `, hole] : [hole] }]
    })
  }
}
