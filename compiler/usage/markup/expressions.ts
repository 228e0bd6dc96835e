import { partition } from 'lodash'
import { refuse } from '../../../contract/refusal'
import type { ValueRead } from '../../../contract/usage-plan'
import { isAssigned } from '../../js/member-chain'
import { isReference, mentionsIn, type Mention } from '../../js/mentions'
import { referencesIn } from '../../js/references'
import type { AliasLookup } from '../../model/aliases'
import type { Expression } from '../../sfc/template'
import type { Planner } from '../planner'
import type { Reindent } from '../spans'
import { assertCanFillIn, deepestUseOf, isCallee, useOf, type AliasUse } from './alias-uses'
import { argsReadThrough, isListenerUse } from './arg-calls'
import { ExpressionText, type Site } from './expression-text'

export interface ArgUse extends AliasUse {
  without?: string[]
  /** The same use with every member that it reads: `args.user.name`, where the use itself is `args.user`. */
  deepest: AliasUse
}

/** An expression, with what it reads of the args and of the script. */
export interface ReadExpression {
  text: ExpressionText
  uses: ArgUse[]
  mentions: Mention[]
}

/** Reads the expressions of one story's markup: which args they use, and what they need from the script. */
export class ExpressionReader {
  /** The nodes that the current branch of the markup needs. */
  needs = new Set<number>()
  readonly assigned = new Set<string>()
  mutates = false
  /** Whether an expression takes `args` as one object, as `save(args)` does. */
  readsAllArgs = false
  /** With `keepsArgsWhole`, the args that are used. `undefined` in it stands for any. */
  readonly argsRead = new Set<string | undefined>()

  constructor(
    private readonly planner: Planner,
    private readonly aliasOf: AliasLookup,
    readonly nodeOf: (name: string) => number,
    readonly keepsArgsWhole: boolean,
    private readonly reindent?: Reindent,
  ) {}

  readsArgs({ node }: Expression, locals: string[]): boolean {
    return referencesIn(node).some(({ name }) => !locals.includes(name) && this.aliasOf(name))
  }

  needName(name: string): void {
    this.needs.add(this.nodeOf(name))
  }

  noteNames(read: ReadExpression): ReadExpression {
    for (const { name } of read.mentions) this.needName(name)
    return read
  }

  /** This leaves `needs` alone: a name in a branch that args rule out is not needed. */
  read(expression: Expression, site: Site, locals: string[], handsOn?: ValueRead['handsOn']): ReadExpression {
    const [references, mentions] = partition(mentionsIn(expression.node), isReference)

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
      const isTarget = site === 'model' && ancestors.every((it) => it.start === reference.node.start)
      const isWritten = use.isAssigned || isTarget
      assertCanFillIn(name, alias, { ...use, isAssigned: isWritten }, isSpread)
      if (isWritten) this.assigned.add(path.join('.'))
      else this.mutates ||= mayChange && !use.isWhole && !use.isCalled
      this.readsAllArgs ||= path.join() === 'args' && !isSpread

      const deepest = deepestUseOf(reference, alias, this.keepsArgsWhole) ?? use
      if (this.keepsArgsWhole && path.join() === 'args')
        for (const key of argsReadThrough(this.planner.scripts, deepest, locals)) this.argsRead.add(key)
      const isListener = isListenerUse(use, reference, site === 'handler') || undefined
      for (const { read } of [use, deepest]) Object.assign(read, { handsOn, isListener })
      return [{ ...use, deepest, without: alias.without }]
    })
    const text = new ExpressionText(this.planner, expression, site, this.reindent)
    for (const use of uses) text.addHole(use)
    return { text, uses, mentions }
  }
}
