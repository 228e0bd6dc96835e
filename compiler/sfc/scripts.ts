import type { ImportDeclaration, Node, Program, Statement, VariableDeclarator } from '@babel/types'
import type { SFCDescriptor, SFCScriptBlock } from 'vue/compiler-sfc'
import type { SourceText } from '../text/source-text'
import { parseScript } from './parse-script'
import { referencesIn, type Reference } from './references'
import { namesDeclaredBy, namesInPattern } from './top-level'

export interface Script {
  block: SFCScriptBlock
  program: Program
  isSetup: boolean
}

export interface Import {
  declaration: ImportDeclaration
  /** The module's path or package, as written. */
  from: string
  /** The name in the other module: `default`, or `*` for all of it. */
  imported: string
  isType: boolean
}

/** A top-level statement, or one declarator of a `const`, `let` or `var`. */
export class Unit {
  private found?: Reference[]

  constructor(
    readonly script: Script,
    readonly statement: Statement,
    readonly node: Node,
    /** The names that the unit declares, without types. */
    readonly names: string[],
    readonly keyword?: string,
  ) {}

  get references(): Reference[] {
    return (this.found ??= referencesIn(this.node, this.script.block.lang?.endsWith('x')))
  }

  /** What a plain `const name = …` is set to. */
  get constantValue(): Node | undefined {
    const { id, init } = this.node as VariableDeclarator
    return this.keyword === 'const' && id.type === 'Identifier' ? (init ?? undefined) : undefined
  }
}

/** An SFC, or a module that is read as one. */
export interface SfcParts {
  source: SourceText
  descriptor: SFCDescriptor
  scripts: Scripts
}

/** The top level of an SFC's script blocks. */
export class Scripts {
  readonly plain?: Script
  readonly setup?: Script
  /** Every statement but the imports: first the plain script's, then those of `<script setup>`. */
  readonly units: Unit[] = []
  readonly imports = new Map<string, Import>()
  readonly declarations = new Map<string, Unit>()

  constructor(source: SourceText, { script, scriptSetup }: SFCDescriptor) {
    if (script) this.plain = { block: script, program: parseScript(source, script), isSetup: false }
    if (scriptSetup)
      this.setup = { block: scriptSetup, program: parseScript(source, scriptSetup), isSetup: true }
    for (const script of this.all) for (const statement of script.program.body) this.add(script, statement)
  }

  get all(): Script[] {
    return [this.plain, this.setup].filter((script) => script !== undefined)
  }

  /** The Options API object, or whatever else the plain script exports as its default. */
  get defaultExport(): Node | undefined {
    return this.plain?.program.body.find(
      (statement) =>
        statement.type === 'ExportDefaultDeclaration' ||
        (statement.type === 'ExportNamedDeclaration' &&
          statement.specifiers.some(
            ({ exported }) => exported.type === 'Identifier' && exported.name === 'default',
          )),
    )
  }

  binds(name: string): boolean {
    return this.declarations.has(name) || this.imports.get(name)?.isType === false
  }

  /** The export of a package that a name stands for. An unbound name, as a macro is, stands for itself. */
  exportOf(name: string, from: string): string | undefined {
    if (!this.binds(name)) return name
    const found = this.imports.get(name)
    return found?.from === from ? found.imported : undefined
  }

  private add(script: Script, statement: Statement): void {
    if (statement.type === 'ImportDeclaration') return this.addImport(statement)
    const node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement
    if ('declare' in node && node.declare) return
    const units =
      node.type === 'VariableDeclaration'
        ? node.declarations.map((it) => new Unit(script, statement, it, namesInPattern(it.id), node.kind))
        : [new Unit(script, statement, node, declaredValue(node, this.declarations))]
    for (const unit of units) {
      this.units.push(unit)
      for (const name of unit.names) this.declarations.set(name, unit)
    }
  }

  private addImport(declaration: ImportDeclaration): void {
    const from = declaration.source.value
    for (const specifier of declaration.specifiers) {
      const named = specifier.type === 'ImportSpecifier' ? specifier : undefined
      const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
      const imported =
        named && (named.imported.type === 'Identifier' ? named.imported.name : named.imported.value)
      const isType = declaration.importKind === 'type' || named?.importKind === 'type'
      this.imports.set(specifier.local.name, { declaration, from, imported: imported ?? whole, isType })
    }
  }
}

function declaredValue(node: Node, known: Map<string, Unit>): string[] {
  // A namespace may only add to a function or a class of its name.
  if (node.type === 'TSModuleDeclaration' && node.id.type === 'Identifier')
    return known.has(node.id.name) ? [] : [node.id.name]
  return namesDeclaredBy(node)
}
