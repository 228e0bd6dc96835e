import type { ImportDeclaration, Statement } from '@babel/types'
import { parseModule, rangeOfNode } from '../../js/parse-script'
import { referencesIn } from '../../js/references'
import { namesDeclaredBy } from '../../js/top-level'
import type { Edit } from '../../text/edits'
import type { Range, SourceText } from '../../text/source-text'

/** Code that goes into the script of the page's stories. */
export interface Chunk extends Range {
  edits: Edit[]
}

/** The module code of a page: the imports and exports of MDX, or the script fences of Markdown. */
export class PageModule {
  readonly chunks: (Chunk & { statements: Statement[] })[] = []
  /** The statement that binds each name. */
  readonly owners = new Map<string, Statement>()
  /** Default imports that the page does not write out, by name: the `component` of the front matter. */
  readonly implied = new Map<string, { specifier: string; at: Range }>()
  /** The MDX statements that moved into the stories' script. The docs page imports what they declare from there. */
  readonly moved: Statement[] = []
  isTypeScript = false
  /** For each name, the statements such as `Primary.args = {}` that declare nothing but may change its value. */
  private readonly effects = new Map<string, Statement[]>()

  constructor(
    readonly source: SourceText,
    private readonly typeScriptAdvice?: string,
  ) {}

  add(range: Range & { edits?: Edit[] }, lang: 'js' | 'ts' | 'jsx') {
    const statements = parseModule(this.source, range, lang, this.typeScriptAdvice).body
    const chunk = { start: range.start, end: range.end, edits: [...(range.edits ?? [])], statements }
    this.chunks.push(chunk)
    this.isTypeScript ||= lang === 'ts'
    for (const statement of statements) {
      if (statement.type === 'ImportDeclaration') chunk.edits.push(...this.repeatedImports(statement))
      for (const { name } of statement.type.endsWith('Statement') ? referencesIn(statement) : []) {
        if (!this.effects.has(name)) this.effects.set(name, [])
        this.effects.get(name)!.push(statement)
      }
      for (const name of namesDeclaredBy(statement))
        if (!this.owners.has(name)) this.owners.set(name, statement)
    }
    return chunk
  }

  binds(name: string): boolean {
    return this.owners.has(name) || this.implied.has(name)
  }

  /** The specifier that a name is imported from. */
  originOf(name: string): string | undefined {
    const owner = this.owners.get(name)
    return owner?.type === 'ImportDeclaration' ? owner.source.value : undefined
  }

  isDefaultImport(name: string): boolean {
    const owner = this.owners.get(name)
    const [first] = owner?.type === 'ImportDeclaration' ? owner.specifiers : []
    return first?.type === 'ImportDefaultSpecifier' && first.local.name === name
  }

  /** The code of an implied import. */
  impliedImport(name: string): string | undefined {
    const specifier = this.implied.get(name)?.specifier
    return specifier && `import ${name} from '${specifier.replace(/['\\]/g, '\\$&')}'`
  }

  /** The statements that some names need, in the order of the page. */
  statementsFor(names: Iterable<string>): Statement[] {
    const wanted = new Set(names)
    const found = new Set<Statement>()
    // The set grows while it is visited.
    for (const name of wanted) {
      const owner = this.owners.get(name)
      const effects = owner?.type === 'ImportDeclaration' ? [] : (this.effects.get(name) ?? [])
      for (const statement of owner ? [owner, ...effects] : []) {
        if (found.has(statement)) continue
        found.add(statement)
        if (statement.type !== 'ImportDeclaration')
          for (const { name } of referencesIn(statement)) wanted.add(name)
      }
    }
    return [...found].sort((a, b) => a.start! - b.start!)
  }

  /** All fences become one module, yet each may import the same name. These edits remove the repeats. */
  private repeatedImports(statement: ImportDeclaration): Edit[] {
    const identity = (owner: Statement | undefined, name: string) => {
      if (owner?.type !== 'ImportDeclaration') return
      const specifier = owner.specifiers.find(({ local }) => local.name === name)!
      return `${owner.source.value} ${specifier.type} ${this.source.slice(rangeOfNode(specifier))}`
    }
    const { specifiers } = statement
    const repeated = specifiers.filter(
      ({ local: { name } }) => identity(statement, name) === identity(this.owners.get(name), name),
    )
    if (repeated.length > 0 && repeated.length === specifiers.length)
      return [{ ...rangeOfNode(statement), text: '' }]
    return repeated.map((it) => {
      const next = specifiers[specifiers.indexOf(it) + 1]
      if (it.type === 'ImportNamespaceSpecifier') return { ...rangeOfNode(it), text: '{}' }
      const comma = next ? this.source.text.indexOf(',', it.end!) + 1 : it.end!
      const trailing = /^\s*,/.exec(next ? '' : this.source.text.slice(it.end!, statement.source.start!))
      return { start: it.start!, end: comma + (trailing?.[0].length ?? 0), text: '' }
    })
  }
}
