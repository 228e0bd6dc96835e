import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { rangeOfNode } from '../sfc/parse-script'
import { referencesIn } from '../sfc/references'
import { declaredIn, freeName, renamesIn } from '../sfc/renaming'
import type { Range } from '../text/source-text'
import type { Edit } from '../text/text-builder'
import { indentAt } from '../usage/spans'
import type { CsfModule } from './module'
import { spyEdits } from './spies'

/** For each name that some code can see in the functions around it, its name in the one function that we write. */
export type Names = ReadonlyMap<string, string>

export interface FlatOptions {
  /** The name under which the code can use an export of Vue. */
  vue(name: string): string
  /** Whether `action()` and `fn()` stay as they are. */
  keepsSpies?: boolean
  /** Whether args reach the component as props, as they did in Storybook 6. */
  passesProps?: boolean
  semicolon: string
}

/** Collects the statements of nested functions as the body of one, in which no two declare the same name. */
export class FlatScope {
  /** Runs of statements, which blank lines will part. */
  private readonly paragraphs: string[][] = [[]]

  constructor(
    readonly module: CsfModule,
    readonly options: FlatOptions,
    /** The names that are in use, at first those that the code takes from the module. */
    readonly taken: Set<string>,
  ) {}

  get body(): string {
    return this.paragraphs
      .filter((it) => it.length > 0)
      .map((it) => it.join('\n'))
      .join('\n\n')
  }

  declare(wanted: string, unfit?: ReadonlySet<string>): string {
    const isTaken = (name: string) =>
      this.taken.has(name) ||
      !!unfit?.has(name) ||
      (name !== wanted && this.module.source.text.includes(name))
    const name = freeName(wanted, isTaken)
    this.taken.add(name)
    return name
  }

  vue(name: string): string {
    const local = this.options.vue(name)
    this.taken.add(local)
    return local
  }

  /** Adds a statement that needs a semicolon, where the file has those. */
  line(code: string): void {
    this.block(code + this.options.semicolon)
  }

  /** Adds code as it is. Code of several lines gets a paragraph of its own. */
  block(code: string): void {
    if (code.includes('\n')) this.paragraphs.push([code], [])
    else this.paragraphs.at(-1)!.push(code)
  }

  /** Adds the statements of a block, and returns the names that code inside that block sees. */
  statements(
    statements: Node[],
    outer: Names,
    unfit?: (name: string) => ReadonlySet<string>,
    edits: Edit[] = [],
  ): Names {
    const names = new Map(outer)
    for (const name of new Set(statements.flatMap(declaredIn).map(({ name }) => name)))
      names.set(name, this.declare(name, unfit?.(name)))
    const { text } = this.module.source
    let end: number | undefined
    for (const statement of statements) {
      const start =
        statement.leadingComments?.find((it) => it.start! >= (end ?? 0))?.start ?? statement.start!
      if (end !== undefined && /\n\s*\n/.test(text.slice(end, start))) this.paragraphs.push([])
      const beside = statement.trailingComments?.findLast(
        (it) => !text.slice(statement.end!, it.start).includes('\n'),
      )
      end = beside?.end ?? statement.end!
      const guard = /[([`+\-/<]/.test(text[statement.start!]!) ? ';' : ''
      this.paragraphs.at(-1)!.push(guard + this.code(statement, names, edits, { start, end }))
    }
    return names
  }

  /** The code of a node with the new names, and without the indentation of its first line. */
  code(node: Node, names: Names, more: Edit[] = [], range: Range = rangeOfNode(node)): string {
    const { source, scripts } = this.module
    const spies = this.options.keepsSpies
      ? []
      : spyEdits(
          scripts,
          referencesIn(node).filter(({ name }) => !names.has(name)),
        )
    const edits = [
      ...more,
      ...spies,
      ...renamesIn(node, (name) => names.get(name)),
      ...this.dedents(node, range),
    ]
    let [code, next] = ['', range.start]
    for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
      if (start < next || end > range.end) continue
      code += source.text.slice(next, start) + text
      next = end
    }
    return code + source.text.slice(next, range.end)
  }

  private dedents(node: Node, range: Range): Edit[] {
    const { source } = this.module
    const width = indentAt(source, node.start!).length
    const lines = [...source.slice(range).matchAll(RegExp(`\n[ \t]{1,${width || 1}}`, 'g'))]
    if (width === 0 || lines.length === 0) return []
    const strings: Node[] = []
    walk(node, {
      enter: (it: Node) => void (/^(TemplateElement|StringLiteral)$/.test(it.type) && strings.push(it)),
    })
    return lines
      .map(({ 0: found, index }) => ({
        start: range.start + index + 1,
        end: range.start + index + found.length,
        text: '',
      }))
      .filter(({ start }) => !strings.some((it) => it.start! < start && start <= it.end!))
  }
}
