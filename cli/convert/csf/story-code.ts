import type { Node, Statement } from '@babel/types'
import { parseModule, withoutCasts } from '../../../compiler/sfc/parse-script'
import { referencesIn } from '../../../compiler/sfc/references'
import { declaredIn } from '../../../compiler/sfc/renaming'
import { SourceText } from '../../../compiler/text/source-text'
import { codeOf, withoutExtraBlankLines } from '../code'

/** Statements that we have written for a story, parsed again. */
export class StoryCode {
  readonly statements: Statement[]
  readonly locals: Set<string>

  constructor(
    readonly text: string,
    lang: string,
  ) {
    this.statements = parseModule(new SourceText('', text), { start: 0, end: text.length }, lang).body.filter(
      ({ type }) => type !== 'EmptyStatement',
    )
    this.locals = new Set(this.statements.flatMap(declaredIn).map(({ name }) => name))
  }

  /** The names that the statements read. */
  get reads(): string[] {
    return this.statements.flatMap((it) => referencesIn(it)).map(({ name }) => name)
  }

  get whole(): string {
    const block = {
      type: 'BlockStatement',
      body: this.statements,
      directives: [],
      start: 0,
      end: this.text.length,
    } as Node
    return withoutExtraBlankLines(codeOf(this.text, block))
  }

  valueOf(name: string): Node | undefined {
    const declarators = this.statements.flatMap((it) =>
      it.type === 'VariableDeclaration' ? it.declarations : [],
    )
    const init = declarators.find(({ id }) => id.type === 'Identifier' && id.name === name)?.init
    return init ? withoutCasts(init) : undefined
  }
}
