import type { IR } from '@vue/language-core'
import { asMacro, PACKAGE, type Macro } from '../../contract/public-names'
import type TS from 'typescript'

/** `ts.ScriptTarget.Latest`. The compiler that vue-tsc hands to a plugin has functions but no enums. */
export const LATEST_SYNTAX: TS.ScriptTarget = 99

export interface MacroCall {
  name: Macro
  call: TS.CallExpression
  /** The script block that holds the call. */
  block: string
  /** Whether the call is a statement of its own, which sets fields for the whole file. */
  isBare: boolean
}

/** The top level of a story file's scripts, read from the trees that Volar keeps. Unlike ours, they exist for half-typed code. */
export class ScriptBlocks {
  readonly macroCalls: MacroCall[] = []
  /** The export of this package that a name stands for, or `null` for a binding of the user's own. */
  private readonly bindings = new Map<string, string | null>()
  private readonly constants = new Map<string, TS.Expression>()
  private readonly files = new Map<TS.Node, TS.SourceFile>()
  private readonly blockNames = new Map<TS.SourceFile, string>()

  constructor(
    readonly ts: typeof TS,
    sfc: IR,
  ) {
    const blocks = [sfc.script, sfc.scriptSetup].filter((block) => block !== undefined)
    for (const { ast, name } of blocks) {
      this.blockNames.set(ast, name)
      this.adopt(ast)
      ast.statements.forEach((statement) => this.declare(statement))
    }
    for (const { ast, name } of blocks)
      ast.statements.forEach((statement) => this.findMacros(statement, name))
  }

  /** The tag or macro that a name would stand for: they need no import, and may be imported under any name. */
  exportOf(name: string): string | null {
    const binding = this.bindings.get(name)
    return binding === undefined ? name : binding
  }

  macroOf(node: TS.Node): Macro | undefined {
    if (!this.ts.isCallExpression(node) || !this.ts.isIdentifier(node.expression)) return
    return asMacro(this.exportOf(this.nameText(node.expression)))
  }

  initializerOf(name: string): TS.Expression | undefined {
    return this.constants.get(name)
  }

  /** Parses an expression of the template. */
  parse(expression: string): TS.Expression | undefined {
    const file = this.ts.createSourceFile('expression.ts', `(${expression}\n)`, LATEST_SYNTAX)
    this.adopt(file)
    const [statement] = file.statements
    return statement && this.ts.isExpressionStatement(statement) ? statement.expression : undefined
  }

  /** Under vue-tsc an identifier has no `text`. */
  nameText(name: TS.MemberName | TS.LiteralLikeNode): string {
    return this.ts.isMemberName(name) ? this.ts.idText(name) : name.text
  }

  textOf(node: TS.Node): string {
    return this.files.get(node)!.text.slice(node.pos, node.end)
  }

  /** Where the top-level statement around a node starts. A node of the template has none. */
  statementAround(node: TS.Node): { block: string; start: number } | undefined {
    const file = this.files.get(node)!
    const block = this.blockNames.get(file)
    const statement = file.statements.find(({ end }) => end >= node.end)
    return block && statement ? { block, start: statement.pos } : undefined
  }

  /** A node and all that is inside it, in the order of the text. */
  nodesIn(node: TS.Node, found: TS.Node[] = []): TS.Node[] {
    found.push(node)
    this.ts.forEachChild(node, (child) => void this.nodesIn(child, found))
    return found
  }

  /** Volar's trees have no parent links, and under vue-tsc their nodes have no methods. */
  private adopt(file: TS.SourceFile): void {
    for (const node of this.nodesIn(file)) this.files.set(node, file)
  }

  private declare(statement: TS.Statement): void {
    const { ts } = this
    if (ts.isImportDeclaration(statement)) {
      const { name, namedBindings } = statement.importClause ?? {}
      const isOurs = (statement.moduleSpecifier as TS.StringLiteral).text === PACKAGE
      if (name) this.bindings.set(this.nameText(name), null)
      const named = namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : []
      for (const { name: local, propertyName: imported = local } of named) {
        this.bindings.set(this.nameText(local), isOurs ? this.nameText(imported) : null)
      }
    } else if (ts.isVariableStatement(statement)) {
      for (const { name, initializer } of statement.declarationList.declarations) {
        if (!ts.isIdentifier(name)) continue
        this.bindings.set(this.nameText(name), null)
        if (initializer) this.constants.set(this.nameText(name), initializer)
      }
    } else if (ts.isFunctionDeclaration(statement) && statement.name) {
      this.bindings.set(this.nameText(statement.name), null)
    }
  }

  private findMacros(statement: TS.Statement, block: string): void {
    const bareCall = this.ts.isExpressionStatement(statement) ? statement.expression : undefined
    for (const node of this.nodesIn(statement)) {
      const name = this.macroOf(node)
      if (name)
        this.macroCalls.push({ name, call: node as TS.CallExpression, block, isBare: node === bareCall })
    }
  }
}
