import type { ImportDeclaration, Node } from '@babel/types'
import {
  LEAST_UPPER_BOUND,
  originalPositionFor,
  TraceMap,
  type SourceMapInput,
} from '@jridgewell/trace-mapping'
import { transform } from 'sucrase'
import { exportOf, type Imports } from './imports'
import { guardLoop } from './loop-guard'
import { EditError, type Position } from './problems'
import type { VueCompiler } from './types'

/** The name that Vue's compiler gives to the import of `<img src="./logo.png">`. */
const ASSET_NAME = /^_imports_\d+$/

/** One module that Vue's compiler has made of an edit, as a function that runs without a bundler. No line of it moves. */
export class EditModule {
  readonly declarations: ImportDeclaration[] = []
  private readonly body: string
  private readonly map?: TraceMap

  /** `result` is the top-level name whose value `run` returns. */
  constructor(
    { babelParse, MagicString, walk }: VueCompiler,
    private readonly result: string,
    compiled: { code: string; map?: object },
  ) {
    this.map = compiled.map && new TraceMap(compiled.map as SourceMapInput)
    const { code } = transform(compiled.code, { transforms: ['typescript'], disableESTransforms: true })
    const out = new MagicString(code)
    const blank = (start: number, end: number) =>
      out.update(start, end, code.slice(start, end).replace(/.+/g, ' '))
    walk(babelParse(code, { sourceType: 'module' }).program, {
      enter: (node: Node) => {
        const [start, end] = [node.start!, node.end!]
        if (node.type === 'ImportDeclaration') this.declarations.push(node)
        if (/^(Import|Export\w+)Declaration$/.test(node.type))
          blank(start, Object(node).declaration?.start ?? end)
        else if (node.type === 'Import') out.update(start, end, 'vueSfcImport')
        else if (node.type === 'MetaProperty' && node.meta.name === 'import')
          throw new EditError(
            'An edit has no import.meta, which only a bundler fills. Write the value itself.',
            this.trace(node.loc!.start.line),
          )
        else if (/^(While|DoWhile|For)Statement$/.test(node.type)) {
          const { body } = node as Node & { body: Node }
          out.appendLeft(body.start!, '{ vueSfcGuard(); ').prependLeft(body.end!, ' }')
        }
      },
    })
    this.body = out.toString()
  }

  /** The values of its imports, by their local names. */
  bindings(imports: Imports): Record<string, unknown> {
    const entries = this.declarations.flatMap(({ source: { value: from }, specifiers }) =>
      specifiers.map((it) => {
        const found = imports.find(from, exportOf(it))
        // A file that the story's own template does not name keeps its address.
        return [it.local.name, found || !ASSET_NAME.test(it.local.name) ? found?.value : from]
      }),
    )
    return Object.fromEntries(entries)
  }

  run(imports: Imports): unknown {
    const names = {
      require: (from: string) => imports.load(from),
      vueSfcImport: async (from: string) => imports.load(from),
      vueSfcGuard: guardLoop,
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

  private get address(): string {
    return `vue-sfc-edit/${this.result}`
  }

  /** Removing types has moved the columns, so only the line is told. */
  private trace(line: number, column = 0): Position {
    const nearest = [undefined, LEAST_UPPER_BOUND].map(
      (bias) => this.map && originalPositionFor(this.map, { line, column, bias: bias as 1 }).line,
    )
    return { line: nearest.find(Boolean) ?? undefined }
  }
}
