import type { Node } from '@babel/types'
import { refuse } from '../../../contract/refusal'
import type { Code, ValueHole, ValueRead } from '../../../contract/usage-plan'
import type { Reference } from '../../js/references'
import { multilineStringsIn } from '../../js/statement-text'
import type { Alias } from '../../model/aliases'
import { isExcerpt, nameAt, type Excerpt, type Snippet, type Use } from '../../model/snippet'
import { indentAt } from '../../text/indentation'
import { assertCanFillIn, deepestUseOf, useOf, type AliasUse } from '../markup/alias-uses'
import { ExpressionText } from '../markup/expression-text'
import { termsInSetup } from '../markup/terms'
import type { Planner } from '../planner'
import { asCodeEdit, type CodeEdit } from '../spans'
import type { SetupScope } from './setup-scope'

/** Thrown where the args cannot be filled in one by one, so that Usage declares them as one object. */
export class NeedsAllArgs extends Error {}

/** Plans the code of a setup: with its new names, and with a hole wherever it reads an arg. */
export class SetupCode {
  readonly assigned = new Set<string>()
  mutates = false
  readsArgs = false
  /** Each read of an arg, with what the code may hold on to of it. */
  private readonly argReads: { hole: ValueHole; held?: ValueRead }[] = []

  constructor(
    private readonly planner: Planner,
    private readonly scope: SetupScope,
  ) {}

  /** `args.open = !args.open` becomes `‹hole› = !‹hole›`, which prints as `open.value = !open.value`. */
  of(code: Snippet, isDeferred = true): Code {
    return code.flatMap((part, at): Code => {
      if (typeof part === 'string') return [part]
      if (isExcerpt(part)) return this.ofExcerpt(part)
      if ('reason' in part) refuse(part.reason)
      const alias = this.scope.aliasOf(part)
      const name = alias ? this.scope.declaredCodeOf(alias) : this.scope.find(part)!.name
      if (name) return [name]
      // Only our own words stand around it, and a watcher's may go on with `?.name`.
      const isOwner = code[at + 1] === '?.'
      const node: Node = { type: 'Identifier', name: 'args' }
      const ancestors: Node[] = isOwner
        ? [{ type: 'MemberExpression', object: node, property: node, computed: true }]
        : []
      const hole: ValueHole = {
        value: { path: alias!.path, or: alias!.or },
        in: 'setup',
        as: isOwner ? 'operand' : undefined,
      }
      this.read({ name: node.name, node, ancestors, isDeferred }, alias!, () => hole)
      return [hole]
    })
  }

  /** Marks each read such as `ref(args.rows)` whose arg is also read by other setup code, or by the markup. */
  share(isInMarkup: (arg: string) => boolean): void {
    for (const { hole, held } of this.argReads) {
      const arg = hole.value.path[1]!
      const isReadTwice = this.argReads.some((it) => it.hole !== hole && it.hole.value.path[1] === arg)
      if (held && (isReadTwice || isInMarkup(arg))) hole.shares = held
    }
  }

  private ofExcerpt({ node, range, uses, edits }: Excerpt): Code {
    const { source, spans } = this.planner
    const aliasOf = (use: Use) => {
      const alias = this.scope.aliasOf(nameAt(use))
      return this.scope.declaredCodeOf(alias) ? undefined : alias
    }
    const renames = uses.flatMap((use): CodeEdit[] => {
      const code = use.meaning && !aliasOf(use) ? this.of(use.meaning, use.isDeferred) : [use.name]
      if (code.join() === use.name) return []
      return [{ ...use.range, code: use.isShorthand ? [`${use.name}: `, ...code] : code }]
    })
    const reindent = {
      strip: indentAt(source.text, node.start!).length,
      add: '',
      verbatim: multilineStringsIn(source, node),
    }
    const renamed = { source, spans: spans.withEdits([...edits.map(asCodeEdit), ...renames]) }
    const text = new ExpressionText(renamed, { node, range }, 'setup', reindent)
    const filled = uses.filter(aliasOf).map((it) => this.read(it, aliasOf(it)!, (use) => text.addHole(use)))
    return text.code(
      termsInSetup(
        text,
        filled.filter(({ read }) => read.path[0] === 'args'),
      ),
    )
  }

  /** Notes what some code does with an alias. `addHole` puts a hole in its place. */
  private read(reference: Reference, alias: Alias, addHole: (use: AliasUse) => ValueHole): AliasUse {
    const use = useOf(reference, alias, false)
    const { path } = use.read
    const isArg = path[0] === 'args'
    const isDeleted = use.parent?.type === 'UnaryExpression' && use.parent.operator === 'delete'
    if (isArg && (path.length === 1 || isDeleted)) throw new NeedsAllArgs()
    assertCanFillIn(reference.name, alias, use)
    if (use.isAssigned) this.assigned.add(path.join('.'))
    this.readsArgs ||= isArg
    this.mutates ||= isArg && reference.isDeferred && !use.isAssigned && !use.isCalled

    const hole = addHole(use)
    // The first value of some state, as in `ref(args.rows)` or in `data()`, reads best in place.
    if (!reference.isDeferred && (use.isWhole || use.parent!.type === 'CallExpression')) hole.as ??= 'whole'
    if (isArg && !use.isAssigned) {
      const { read, parent } = deepestUseOf(reference, alias, false) ?? use
      const handsOn = parent?.type === 'SpreadElement' ? 'members' : 'value'
      const isHeld = !use.isCalled && !/(Member|Unary)Expression$|^IfStatement$/.test(parent?.type ?? '')
      this.argReads.push({ hole, held: isHeld ? { ...read, handsOn } : undefined })
    }
    return use
  }
}
