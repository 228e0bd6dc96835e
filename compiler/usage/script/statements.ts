import type { Node, Statement } from '@babel/types'
import { ALWAYS, type Code, type List } from '../../../contract/usage-plan'
import { rangeOfNode } from '../../js/parse-script'
import type { Script, Unit } from '../../js/scripts'
import { rangeWithComments, semicolonGuard } from '../../js/statement-text'
import { indentAt } from '../../text/indentation'
import type { Range } from '../../text/source-text'
import { mentionsIn } from '../../js/mentions'
import type { Planner } from '../planner'
import { reactiveConstantEdits } from './reactive-constants'
import { asCodeEdit, trimmed, type CodeEdit } from '../spans'

/** What Usage changes in a file's scripts. */
export interface ScriptChanges {
  /** Statements to replace. Whoever adds one also tells the graph what the new code needs. */
  replaced: Map<Node, Code>
  /** Edits inside a unit, each with the names that its new code needs. */
  edits: Map<Unit, (CodeEdit & { needs?: string[] })[]>
}

/** A run of statements with no blank line between them. */
export interface Paragraph extends List {
  hasImports?: boolean
  /** Whether it has other statements than imports. */
  hasCode?: boolean
}

/** Plans the statements of scripts, and tells the graph what each needs. */
export class StatementPlanner {
  /** The node of each unit that may be printed. */
  readonly nodes = new Map<Unit, number>()
  private readonly reactive: string
  private readonly units = new Map<Node, Unit[]>()

  constructor(
    private readonly planner: Planner,
    private readonly changes: ScriptChanges,
    /** Whether the plain script becomes part of `<script setup>`, which can export nothing. */
    private readonly isMerged: boolean,
  ) {
    this.reactive = planner.imports.vue('reactive')
    for (const unit of planner.scripts.units) {
      this.units.set(unit.statement, [...(this.units.get(unit.statement) ?? []), unit])
    }
  }

  /** Splits a script into paragraphs. `header` is its opening comment, such as a licence. */
  plan(script: Script): { header: Code; paragraphs: Paragraph[] } {
    const { source, spans } = this.planner
    const { body } = script.program
    const paragraphs: Paragraph[] = []
    let next = script.program.start!
    let header: Code = []
    for (const statement of body.filter(({ type }) => type !== 'EmptyStatement')) {
      const range = rangeWithComments(source.text, statement, next)
      range.start = this.lineStart(range.start)
      const headerEnd = paragraphs.length === 0 ? this.headerEnd(statement) : undefined
      if (headerEnd) {
        header = [...spans.code({ start: range.start, end: headerEnd }), '\n\n']
        range.start = this.lineStart(trimmed(source, { start: headerEnd, end: range.end }).start)
      }
      const isApart = /\n\s*\n/.test(source.text.slice(next, range.start))
      if (isApart || paragraphs.length === 0) paragraphs.push({ items: [], join: '\n' })
      // Several pieces are wrapped as one, or the list would put a line break between them.
      const code = this.codeOf(script, statement, range)
      paragraphs.at(-1)!.items.push(...(code.length > 1 ? [{ if: ALWAYS, code }] : code))
      paragraphs.at(-1)![statement.type === 'ImportDeclaration' ? 'hasImports' : 'hasCode'] = true
      next = range.end
    }
    return { header, paragraphs }
  }

  private codeOf(script: Script, statement: Statement, range: Range): Code {
    const { source, scripts, spans, graph } = this.planner
    const replacement = this.changes.replaced.get(statement)
    if (replacement) return replacement
    if (statement.type === 'ImportDeclaration') return this.planner.imports.plan(statement, range)

    const isDefault = statement === scripts.defaultExport
    const inner = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
    if (!isDefault && (!inner || statement.type === 'ExportAllDeclaration')) return []
    const own = semicolonGuard(source.text, statement).map(asCodeEdit)
    const start = statement.start!
    if (this.isMerged && inner && inner !== statement) own.push({ start, end: inner.start!, code: [] })

    const units = this.units.get(statement) ?? []
    const nodeOf = (node: Node, unit?: Unit) => {
      const names = unit?.names.length ? unit.names : typeNamesOf(node)
      const id = names.length === 1 ? graph.named(names[0]!) : graph.add()
      // A pattern declares several names at once, so each of them needs the others.
      for (const name of names) graph.link(graph.named(name), [id])
      graph.linkToNames(id, names)
      const edits = (unit && this.changes.edits.get(unit)) ?? []
      const isCut = ({ start }: Node) => edits.some((edit) => edit.start <= start! && start! < edit.end)
      const mentions = mentionsIn(node, script.lang?.endsWith('x')).filter((it) => !isCut(it.node))
      const needs = [...mentions.map(({ name }) => name), ...edits.flatMap(({ needs = [] }) => needs)]
      graph.linkToNames(id, needs)
      const isType = /^TS(?!Enum)/.test(node.type) || !unit
      if (isDefault || (isType && names.length === 0)) graph.link(ALWAYS, [id])
      else if (unit && !isType) this.nodes.set(unit, id)
      return { id, edits: [...edits, ...reactiveConstantEdits(this.planner, this.reactive, unit)] }
    }

    if (units.length < 2) {
      const { id, edits } = nodeOf(units[0]?.node ?? inner!, units[0])
      return [{ if: id, code: spans.code(range, [...own, ...edits]) }]
    }
    const [first, second, last] = [units[0]!.node, units[1]!.node, units.at(-1)!.node]
    const items = units.map((unit) => {
      const { id, edits } = nodeOf(unit.node, unit)
      return { if: id, code: spans.code(rangeOfNode(unit.node), edits) }
    })
    const isMultiline = source.text.slice(first.end!, second.start!).includes('\n')
    const join = isMultiline ? `,\n${indentAt(source.text, second.start!)}` : ', '
    const open = spans.code({ start: range.start, end: first.start! }, own)
    return [{ open, items, join, close: spans.code({ start: last.end!, end: range.end }) }]
  }

  /** The end of the comments that a blank line parts from the first statement, such as a licence. */
  private headerEnd({ leadingComments, start }: Statement): number | undefined {
    const comments = leadingComments ?? []
    const { text } = this.planner.source
    return comments.findLast(({ end }, at) =>
      /\n\s*\n/.test(text.slice(end, comments[at + 1]?.start ?? start!)),
    )?.end
  }

  /** The start of the line, if only indentation comes before the offset. Otherwise the offset itself. */
  private lineStart(offset: number): number {
    const { source } = this.planner
    const start = offset - indentAt(source.text, offset).length
    return source.text[start - 1] === '\n' ? start : offset
  }
}

/** The names of a type, an overload, a merged namespace or a `declare`, none of which the scripts count as values. */
function typeNamesOf(node: Node): string[] {
  if (node.type === 'TSModuleDeclaration' && node.kind === 'global') return []
  const ids =
    node.type === 'VariableDeclaration' ? node.declarations.map(({ id }) => id) : ['id' in node && node.id]
  return ids.flatMap((id) => (id && id.type === 'Identifier' ? [id.name] : []))
}
