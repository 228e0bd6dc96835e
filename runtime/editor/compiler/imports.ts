import type { ImportDeclaration } from '@babel/types'
import {
  LOADED_BY_CALL,
  SUPPLIED_NAME,
  type ImportEntry,
  type ImportTable,
} from '../../../contract/import-table'
import { relativeTo } from '../../../contract/relative-path'
import { EditError, type Position } from './problems'

type Specifier = ImportDeclaration['specifiers'][number]

/** The export that a specifier takes: a name, `default`, or `*` for the whole module. */
export function exportOf(specifier: Specifier): string {
  if (specifier.type !== 'ImportSpecifier')
    return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
  return specifier.imported.type === 'Identifier' ? specifier.imported.name : specifier.imported.value
}

/** What an edit can import: all of Vue, and what the story's files import. */
export class Imports {
  private readonly entries: ImportEntry[]

  constructor(vue: object, tables: ImportTable[]) {
    const own = tables.flatMap(({ path, entries }) =>
      entries.map(([from, ...rest]): ImportEntry => [relativeTo(tables[0]!.path, path, from), ...rest]),
    )
    this.entries = [['vue', '*', 'Vue', vue], ...own]
  }

  /** An export's value in a box, since the value itself may be `undefined`. */
  find(from: string, name: string): { value: unknown } | undefined {
    const ofModule = this.entries.filter((entry) => entry[0] === from)
    const exact = ofModule.find((entry) => entry[1] === name)
    const whole = Object(ofModule.find((entry) => entry[1] === '*')?.[3])
    return exact ? { value: exact[3] } : name in whole ? { value: whole[name] } : undefined
  }

  /** The values that a plugin supplies to the story's files without an import, by name. */
  supplied(): Record<string, unknown> {
    const entries = this.entries.filter(([from, , , value]) => from === SUPPLIED_NAME && value !== undefined)
    return Object.fromEntries(entries.map(([, name, , value]) => [name, value]))
  }

  /** Checks an import of the reader's. A name that the compiled code has not `used` may be a type. */
  assertKnown(declaration: ImportDeclaration, used: Set<string>, at: Position): void {
    const { source, specifiers } = declaration
    const values = specifiers.filter(
      (it) => ![declaration, it].some((node) => Object(node).importKind === 'type'),
    )
    if (values.length === 0 && specifiers.length > 0) return
    if (!this.entries.some(([from]) => from === source.value)) throw this.refusal(`'${source.value}'`, at)
    const missing = values.find((it) => used.has(it.local.name) && !this.find(source.value, exportOf(it)))
    if (missing) throw this.refusal(`${missing.local.name} from '${source.value}'`, at)
  }

  /** Stands in for `import()` and `require()`. */
  load(from: string): unknown {
    const call = this.find(from, LOADED_BY_CALL)?.value as (() => unknown) | undefined
    if (call) return call()
    const exports = this.entries.filter((entry) => entry[0] === from && entry[1])
    if (exports.length === 0) throw this.refusal(`'${from}'`)
    const module = this.find(from, '*')?.value
    return (
      module ?? { [Symbol.toStringTag]: 'Module', ...Object.fromEntries(exports.map((it) => [it[1], it[3]])) }
    )
  }

  /** The statement that imports a name as the story's file does. */
  statementFor(local: string): string | undefined {
    const entry = this.entries.find((it) => it[2] === local)
    return entry && `import ${clauseOf([entry])} from '${entry[0]}'`
  }

  private refusal(what: string, at?: Position): EditError {
    // With `packageImports` a name has two entries. The first is the one that Usage shows.
    const named = this.entries
      .slice(1)
      .filter(
        ([, , local, value], index, all) =>
          local && all.findIndex((it) => it[2] === local && it[3] === value) === index,
      )
    const lines = [...new Set(named.map(([from]) => from))].map(
      (from) => `\n  ${clauseOf(named.filter((it) => it[0] === from))} from '${from}'`,
    )
    const known =
      lines.length > 0
        ? `, and what the story's file imports:${lines.join('')}`
        : ". The story's file imports no other value."
    return new EditError(`An edit cannot import ${what}. It can import all of 'vue'${known}`, at)
  }
}

/** `Badge, { tone as color }`, for the entries of one module. */
function clauseOf(entries: ImportEntry[]): string {
  const whole = entries.flatMap(([, name, local]) =>
    name === 'default' ? [local] : name === '*' ? [`* as ${local}`] : [],
  )
  const named = entries
    .filter(([, name]) => name !== 'default' && name !== '*')
    .map(([, name, local]) => (name === local ? name : `${name} as ${local}`))
  return [...whole, ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : [])].join(', ')
}
