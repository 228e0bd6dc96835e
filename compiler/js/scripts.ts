import type {
  CallExpression,
  Identifier,
  ImportDeclaration,
  Node,
  Program,
  Statement,
  VariableDeclarator,
} from '@babel/types'
import type { SFCDescriptor, SFCScriptBlock } from 'vue/compiler-sfc'
import { importedName } from '../../contract/import-code'
import type { SourceText } from '../text/source-text'
import { exportsIn } from './exports'
import { isCallOfName, parseModule, withoutCasts } from './parse-script'
import { referencesIn, type Reference } from './references'
import { importsOf, namesDeclaredBy, namesInPattern, withoutExport } from './top-level'
import { vueFunction, type VueFunction } from './vue-api'

/** A module, or a script block of an SFC. */
export interface Script {
  program: Program
  lang?: string
  isSetup: boolean
}

export type SfcScript = Script & { block: SFCScriptBlock }
export type SfcScripts = Scripts<SfcScript>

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
    return (this.found ??= referencesIn(this.node, this.script.lang?.endsWith('x')))
  }

  /** The value of a plain constant, or else the unit's own node. So a function is the same, however it is declared. */
  get value(): Node {
    return withoutCasts(this.constantValue ?? this.node)
  }

  /** What a plain `const name = …` is set to. */
  get constantValue(): Node | undefined {
    const { id, init } = this.node as VariableDeclarator
    return this.keyword === 'const' && id.type === 'Identifier' ? (init ?? undefined) : undefined
  }
}

/** A module, or an SFC with its `descriptor`. */
export interface ParsedFile {
  source: SourceText
  descriptor?: SFCDescriptor
  scripts: Scripts
}

export interface SfcParts extends ParsedFile {
  descriptor: SFCDescriptor
  scripts: SfcScripts
}

/** The top level of a module, or of an SFC's script blocks. */
export class Scripts<Own extends Script = Script> {
  readonly plain?: Own
  readonly setup?: Own
  /** Every statement but the imports: first the plain script's, then those of `<script setup>`. */
  readonly units: Unit[] = []
  readonly imports = new Map<string, Import>()
  readonly declarations = new Map<string, Unit>()
  private readers?: Map<string, Set<Unit>>

  constructor(readonly all: Own[]) {
    this.plain = all.find(({ isSetup }) => !isSetup)
    this.setup = all.find(({ isSetup }) => isSetup)
    for (const script of all) for (const statement of script.program.body) this.add(script, statement)
  }

  /** Parses the script blocks of an SFC. A syntax error is thrown as SYNTAX_ERROR. */
  static ofSfc(source: SourceText, { script, scriptSetup }: SFCDescriptor): SfcScripts {
    const blocks = [script, scriptSetup].filter((block) => !!block)
    return new Scripts(
      blocks.map((block) => {
        const { loc, lang } = block
        const program = parseModule(source, { start: loc.start.offset, end: loc.end.offset }, lang)
        return { block, program, lang, isSetup: block === scriptSetup }
      }),
    )
  }

  /** The same imports with other statements, such as those of a function's body, as the top level. */
  withStatements(statements: Statement[]): Scripts {
    const { program, lang } = this.all[0]!
    const body = [...this.all.flatMap((it) => importsOf(it.program)), ...statements]
    return new Scripts([{ program: { ...program, body }, lang, isSetup: true }])
  }

  get hasJsx(): boolean {
    return this.all.some(({ lang }) => lang?.endsWith('x'))
  }

  get isTyped(): boolean {
    return this.all.some(({ lang }) => lang?.startsWith('ts'))
  }

  /** The Options API object, or whatever else the plain script exports as its default. */
  get defaultExport(): Node | undefined {
    return this.plain?.program.body.find((it) => exportsIn(it).some(({ name }) => name === 'default'))
  }

  binds(name: string): boolean {
    return this.declarations.has(name) || this.imports.get(name)?.isType === false
  }

  /** The units whose code mentions a name. */
  readersOf(name: string): Unit[] {
    if (!this.readers) {
      const readers = (this.readers = new Map<string, Set<Unit>>())
      for (const unit of this.units)
        for (const { name } of unit.references)
          readers.set(name, (readers.get(name) ?? new Set<Unit>()).add(unit))
    }
    return [...(this.readers.get(name) ?? [])]
  }

  /** The names that the plain script declares. */
  get plainNames(): Set<string> {
    return new Set(this.units.flatMap(({ script, names }) => (script.isSetup ? [] : names)))
  }

  /** Some names, and those that their declarations mention, at any depth. `follows` picks the declarations to look into. */
  namesBehind(references: { name: string }[], follows?: (unit: Unit) => boolean): Set<string> {
    const names = new Set(references.map(({ name }) => name))
    // The set grows while it is visited.
    for (const name of names) {
      const unit = this.declarations.get(name)
      if (unit && (follows?.(unit) ?? true)) for (const { name } of unit.references) names.add(name)
    }
    return names
  }

  /** Whether a name stands for a module's namespace or a JSON file: never a ref, and with members that stay as they are. */
  isWholeFile(name: string): boolean {
    const found = this.imports.get(name)
    return found?.imported === '*' || (found?.imported === 'default' && found.from.endsWith('.json'))
  }

  /** The export of a package that a name stands for. An unbound name, as a macro is, stands for itself. */
  exportOf(name: string, from: string): string | undefined {
    if (!this.binds(name)) return name
    const found = this.imports.get(name)
    return found?.from === from ? found.imported : undefined
  }

  /** What we know of a name, if it stands for one of Vue's functions. */
  vueFunction(name: string): VueFunction {
    return vueFunction(this.exportOf(name, 'vue'))
  }

  /** The export of Vue that a node calls: `ref` for `ref(0)`. */
  vueCall(node?: Node): string | undefined {
    return node && isCallOfName(node) ? this.exportOf(node.callee.name, 'vue') : undefined
  }

  callsVue(node: Node, name: string): node is CallExpression & { callee: Identifier } {
    return this.vueCall(node) === name
  }

  private add(script: Script, statement: Statement): void {
    if (statement.type === 'ImportDeclaration') return this.addImport(statement)
    const node = withoutExport(statement)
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
      const isType = [declaration, specifier].some((it) => Object(it).importKind === 'type')
      this.imports.set(specifier.local.name, { declaration, from, imported: importedName(specifier), isType })
    }
  }
}

function declaredValue(node: Node, known: Map<string, Unit>): string[] {
  // A namespace may only add to a function or a class of its name.
  if (node.type === 'TSModuleDeclaration' && node.id.type === 'Identifier')
    return known.has(node.id.name) ? [] : [node.id.name]
  return namesDeclaredBy(node)
}
