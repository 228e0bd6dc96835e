import type { ImportDeclaration, Node } from '@babel/types'
import {
  LEAST_UPPER_BOUND,
  originalPositionFor,
  TraceMap,
  type SourceMapInput,
} from '@jridgewell/trace-mapping'
import { transform } from 'sucrase'
import { importedName } from '../../../contract/import-code'
import type { Imports } from './imports'
import { insertGuard } from './loop-guard'
import { EditError, type Position } from './problems'
import type { VueCompiler } from './types'

/** The name that Vue's compiler gives to the import of `<img src="./logo.png">`. */
const ASSET_NAME = /^_imports_\d+$/

let moduleCount = 0

/** One module that Vue's compiler has made of an edit, as a function that runs without a bundler. No line of it moves. */
export class EditModule {
  /** The names that its code mentions, apart from its import statements. */
  readonly mentioned = new Set<string>()
  /** The names that its template looks up on the component. */
  readonly lookedUp = new Set<string>()
  private readonly declarations: ImportDeclaration[] = []
  /** Each module has its own, so that an error in a timer of an earlier text is not taken for one of this text. */
  private readonly address = `vue-sfc-edit/${++moduleCount}.js`
  private readonly body: string
  private readonly map?: TraceMap

  /** `result` is the top-level name whose value `run` returns. */
  constructor(
    { babelParse, MagicString, walk }: VueCompiler,
    private readonly result: string,
    compiled: { code: string; map?: object },
    isTypeScript: boolean,
  ) {
    this.map = compiled.map && new TraceMap(compiled.map as SourceMapInput)
    const { code } = isTypeScript
      ? transform(compiled.code, { transforms: ['typescript'], disableESTransforms: true })
      : compiled
    const out = new MagicString(code)
    const blank = (start: number, end: number) =>
      out.update(start, end, code.slice(start, end).replace(/.+/g, ' '))
    // The Babel inside Vue 3.4 reads `with { type: 'json' }` only with this plugin.
    walk(babelParse(code, { sourceType: 'module', plugins: ['importAttributes'] }).program, {
      enter: (node: Node, parent: Node | null) => {
        const [start, end] = [node.start!, node.end!]
        this.note(node, parent)
        if (/^(Import|Export\w+)Declaration$/.test(node.type))
          blank(start, Object(node).declaration?.start ?? end)
        else if (node.type === 'Import') out.update(start, end, 'vueSfcImport')
        else if (node.type === 'MetaProperty' && node.meta.name === 'import')
          throw new EditError(
            'An edit has no import.meta, which only a bundler fills. Write the value itself.',
            this.trace(node.loc!.start.line),
          )
        else insertGuard(out, node)
      },
    })
    this.body = out.toString()
  }

  private note(node: Node, parent: Node | null): void {
    if (node.type === 'ImportDeclaration') this.declarations.push(node)
    if (node.type !== 'Identifier' || /^Import\w*Specifier$/.test(parent!.type)) return
    if (parent!.type !== 'MemberExpression' || parent!.property !== node || parent!.computed)
      this.mentioned.add(node.name)
    else if (Object(parent!.object).name === '_ctx') this.lookedUp.add(node.name)
  }

  /** The values of its imports, by their local names. */
  bindings(imports: Imports): Record<string, unknown> {
    const entries = this.declarations.flatMap(({ source: { value: from }, specifiers }) =>
      specifiers.map((it) => {
        const found = imports.find(from, importedName(it))
        // A file that the story's own template does not name keeps its address.
        return [it.local.name, found || !ASSET_NAME.test(it.local.name) ? found?.value : from]
      }),
    )
    return Object.fromEntries(entries)
  }

  /** `globals` are the timers and the loop guard, which the modules of one edit share. */
  run(imports: Imports, globals: object): unknown {
    const names = {
      ...globals,
      require: (from: string) => imports.load(from),
      vueSfcImport: async (from: string) => imports.load(from),
      ...imports.supplied(),
      ...this.bindings(imports),
    }
    // With `new Function`, the lines in a stack trace would be off by a number that depends on the browser.
    const code = `(function (${Object.keys(names)}) { 'use strict'; { ${this.body}\nreturn ${this.result} } })\n//# sourceURL=${this.address}`
    return (0, eval)(code)(...Object.values(names))
  }

  /** Where in the editor a stack trace first passes through this module, and at which offset of the trace. */
  find(stack: string): { at: Position; depth: number } | undefined {
    const match = RegExp(`${this.address}:(\\d+):(\\d+)`).exec(stack)
    return match ? { at: this.trace(Number(match[1]), Number(match[2])), depth: match.index } : undefined
  }

  /** Removing types has moved the columns, so only the line is told. */
  private trace(line: number, column = 0): Position {
    const nearest = [undefined, LEAST_UPPER_BOUND].map(
      (bias) => this.map && originalPositionFor(this.map, { line, column, bias: bias as 1 }).line,
    )
    return { line: nearest.find(Boolean) ?? undefined }
  }
}
