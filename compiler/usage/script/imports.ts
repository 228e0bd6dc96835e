import type { Comment, ImportDeclaration, Node } from '@babel/types'
import { capitalize } from '@vue/shared'
import { specifierCode } from '../../../contract/import-code'
import type { Code, List, Optional } from '../../../contract/usage-plan'
import { rangeOfNode } from '../../js/parse-script'
import type { Range } from '../../text/source-text'
import { packageImportOf } from './package-imports'
import type { FilePlanning } from '../file-planning'

/**
 * Makes each imported name optional, and adds the functions of Vue that Usage itself needs.
 * `import { computed, watch } from 'vue'` may print as `import { computed, ref } from 'vue'`.
 */
export class ImportPlanner {
  /** The exports of Vue that the file does not import itself, by their local names. */
  readonly addedNames = new Map<string, string>()
  private readonly seen = new Set<string>()
  private readonly packages = new Map<string, List>()
  /** The names between the braces of the first import from Vue. */
  private fromVue?: List
  private readonly missing: Optional[] = []

  constructor(private readonly planner: FilePlanning) {}

  /** The local name of a Vue export, which is imported if the file lacks it. */
  vue(name: string): string {
    const { scripts, graph } = this.planner
    const present = [...scripts.imports].find(
      ([, it]) => it.imported === name && it.from === 'vue' && !it.isType,
    )
    if (present) return present[0]
    const isTaken = scripts.imports.has(name) || scripts.declarations.has(name)
    const local = isTaken ? `vue${capitalize(name)}` : name
    if (this.addedNames.has(local)) return local
    this.addedNames.set(local, name)
    const specifier = { if: graph.named(local), code: [specifierCode({ imported: name, local })] }
    // The list may be planned already, so it is added to in place.
    ;(this.fromVue?.items ?? this.missing).push(specifier)
    return local
  }

  /** A new import from Vue, if the file has none to add names to. Call this after every `plan`. */
  added(): Code {
    const { semicolon } = this.planner
    if (this.fromVue) return []
    return [{ open: ['import { '], items: this.missing, join: ', ', close: [` } from 'vue'${semicolon}`] }]
  }

  /** `range` covers the statement and its comments. */
  plan(declaration: ImportDeclaration, range: Range): Code {
    const { source, spans, graph } = this.planner
    const { specifiers, source: from } = declaration
    if (specifiers.length === 0) return spans.code(range)
    // Both scripts may import a name.
    const optional = (name: string, code: Code): Code =>
      this.seen.has(name) ? [] : (this.seen.add(name), [{ if: graph.named(name), code }])
    const lead = spans.code({ start: range.start, end: declaration.start! })

    const mapped = packageImportOf(this.planner, declaration)
    if (mapped) {
      const items = [...mapped.specifiers].flatMap(([name, code]) => optional(name, [code]))
      const earlier = this.packages.get(mapped.from)
      if (earlier) return (earlier.items.push(...items), [])
      const quote = source.text[from.start!]!
      const close = [
        ` } from ${quote}${mapped.from}${quote}`,
        ...spans.code({ start: from.end!, end: range.end }),
      ]
      this.packages.set(mapped.from, { open: [...lead, 'import { '], items, join: ', ', close })
      return [this.packages.get(mapped.from)!]
    }

    const named = specifiers.filter(({ type }) => type === 'ImportSpecifier')
    const items = specifiers
      .filter((it) => !named.includes(it))
      .flatMap((it) => optional(it.local.name, spans.code(rangeOfNode(it))))
    let [start, end] = [specifiers[0]!.start!, specifiers.at(-1)!.end!]
    if (named.length > 0) {
      const braces = this.bracesOf(declaration, named)
      const isMultiline = source.slice(braces).includes('\n')
      const list = isMultiline
        ? this.onePerLine(named, braces, optional)
        : this.onOneLine(named, braces, optional)
      if (from.value === 'vue' && declaration.importKind !== 'type' && !isMultiline && !this.fromVue) {
        this.fromVue = list
        list.items.push(...this.missing)
      }
      items.push(list)
      ;[start, end] = [Math.min(start, braces.start), braces.end]
    }
    const open = spans.code({ start: range.start, end: start })
    const close = spans.code({ start: end, end: range.end })
    return [{ open, items, join: ', ', close }]
  }

  private onOneLine(named: Node[], braces: Range, optional: (name: string, code: Code) => Code): List {
    const { spans } = this.planner
    const pad = this.planner.source.text[braces.start + 1] === ' ' ? ' ' : ''
    const items = named.flatMap((it) => optional(localOf(it), spans.code(rangeOfNode(it))))
    return { open: [`{${pad}`], items, join: ', ', close: [`${pad}}`] }
  }

  /** Each name keeps the comments above it and beside it. */
  private onePerLine(named: Node[], braces: Range, optional: (name: string, code: Code) => Code): List {
    const { source, spans, indent } = this.planner
    const startsLine = (comment: Comment) => /\n\s*$/.test(source.text.slice(braces.start, comment.start!))
    const textOf = ({ start, end }: Comment) => spans.code({ start: start!, end: end! })
    const items = named.flatMap((it, index) => {
      const above = (it.leadingComments ?? []).filter(startsLine)
      const after = (named[index + 1]?.leadingComments ?? it.trailingComments ?? []).filter(
        (it) => !startsLine(it),
      )
      return optional(localOf(it), [
        ...above.flatMap((comment) => [indent, ...textOf(comment), '\n']),
        ...[indent, ...spans.code(rangeOfNode(it)), ','],
        ...after.flatMap((comment) => [' ', ...textOf(comment)]),
      ])
    })
    return { open: ['{\n'], items, join: '\n', close: ['\n}'] }
  }

  private bracesOf(declaration: ImportDeclaration, named: Node[]): Range {
    const { text } = this.planner.source
    const first = named[0]!
    const start = text.lastIndexOf('{', (first.leadingComments?.[0]?.start ?? first.start!) - 1)
    const end = text.lastIndexOf('}', declaration.source.start!) + 1
    return { start: start < declaration.start! ? text.indexOf('{', declaration.start!) : start, end }
  }
}

const localOf = (specifier: Node) => (specifier as ImportDeclaration['specifiers'][number]).local.name
