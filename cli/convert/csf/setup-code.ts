import { refuse } from '../../../contract/refusal'
import { freeName } from '../../../compiler/js/renaming'
import type { Setup, SetupStatement } from '../../../compiler/model/example'
import {
  isAlias,
  isExcerpt,
  namesIn,
  Variable,
  type Name,
  type Part,
  type Snippet,
} from '../../../compiler/model/snippet'
import { codeOf } from '../code'
import type { NewScript } from './new-script'

/** Prints the code of a story's setup, with a name for each of its variables. */
export class SetupCode {
  readonly names = new Map<Variable, string>()
  /** The name of the args. It is not `args` where the setup also reads an `args` of the file. */
  readonly args: string
  /** The names that it reads of the render function's other parameters. */
  readonly captured: string[]
  private readonly taken: Set<string>

  constructor(
    private readonly script: NewScript,
    { variables, statements, members }: Setup,
  ) {
    const read = namesIn([
      ...statements.flatMap(({ code }) => code),
      ...members.flatMap(({ value }) => value),
    ])
    const outer = read.filter((it) => !(it instanceof Variable || readsArgs(it)))
    this.captured = outer.filter(isAlias).map((it) => this.of([it]))
    this.taken = new Set(outer.map((it) => this.of([it])))
    this.args = this.take(new Variable('args'))
    this.taken.add('args')
    for (const variable of variables) this.declare(variable)
  }

  declare(variable: Variable): Variable {
    this.names.set(variable, this.take(variable))
    return variable
  }

  of(code: Snippet): string {
    return code.map((part) => this.ofPart(part)).join('')
  }

  ofStatement({ code, takesSemicolon }: SetupStatement): string {
    return this.of(code) + (takesSemicolon ? this.script.style.semicolon : '')
  }

  /** Each on a line of its own, with the blank lines that they had. */
  ofStatements(statements: SetupStatement[]): string {
    return statements
      .map((it) => (it.isApart ? '\n' : '') + this.ofStatement(it))
      .join('\n')
      .trim()
  }

  private take({ wantedName, hiddenBy }: Variable): string {
    const { text } = this.script.module.source
    const isTaken = (it: string) =>
      this.taken.has(it) || hiddenBy.has(it) || (it !== wantedName && text.includes(it))
    const name = freeName(wantedName, isTaken)
    this.taken.add(name)
    return name
  }

  private ofPart(part: Part): string {
    if (typeof part === 'string') return part
    if (part instanceof Variable) return this.names.get(part)!
    if (isAlias(part)) return [...(readsArgs(part) ? [this.args] : []), ...part.path.slice(1)].join('.')
    if (!isExcerpt(part)) return 'vue' in part ? this.script.vue(part.vue) : refuse(part.reason)
    const renames = part.uses.map(({ name, meaning = [name], range, isShorthand }) => {
      const code = this.of(meaning)
      return { ...range, text: isShorthand && code !== name ? `${name}: ${code}` : code }
    })
    return codeOf(this.script.module.source.text, part.node, [...part.edits, ...renames], part.range)
  }
}

export const readsArgs = (name?: Name): boolean => isAlias(name) && name.path[0] === 'args'
