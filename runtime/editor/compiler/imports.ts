import type { ImportDeclaration } from '@babel/types'
import { clauseCode, importedName } from '../../../contract/import-code'
import { isPart, LOADED_BY_CALL, SUPPLIED_NAME, type ImportEntry } from '../../../contract/import-table'
import { relativeTo } from '../../../contract/relative-path'
import { EditError, type Position } from './problems'
import type { EditRequest } from './types'

/** What an edit can import: all of Vue, what the story's files import, and the modules of `editImports`. */
export class Imports {
  private readonly entries: ImportEntry[]
  private readonly offeredNames: string[]

  constructor(vue: object, { tables, offered }: EditRequest) {
    const own = tables.flatMap(({ path, entries }) =>
      entries.map(([from, ...rest]): ImportEntry => [relativeTo(tables[0]!.path, path, from), ...rest]),
    )
    this.entries = [['vue', '*', 'Vue', vue], ...(offered?.entries ?? []), ...own]
    this.offeredNames = offered?.names ?? []
  }

  /** An export's value in a box, since the value itself may be `undefined`. */
  find(from: string, name: string): { value: unknown } | undefined {
    const ofModule = this.entries.filter((entry) => entry[0] === from)
    // The story's file may hold only a part of an export that an offered module has whole.
    const isOffered = this.offeredNames.includes(from) && name in Object(ofModule[0]?.[3])
    const exact = ofModule.filter((entry) => entry[1] === name && !isOffered)
    if (exact[0])
      return {
        value: joined(
          exact[0][2] ?? name,
          exact.map((entry) => entry[3]),
        ),
      }
    const whole = ofModule.find((entry) => entry[1] === '*' && name in Object(entry[3]))
    return whole && { value: Object(whole[3])[name] }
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
    const missing = values.find((it) => used.has(it.local.name) && !this.find(source.value, importedName(it)))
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
      .filter(([, , local], index, all) => local && all.findIndex((it) => it[2] === local) === index)
    const lines = [...new Set(named.map(([from]) => from))].map(
      (from) => `\n  ${clauseOf(named.filter((it) => it[0] === from))} from '${from}'`,
    )
    const wholes = ['vue', ...this.offeredNames].map((it) => `'${it}'`).join(', ')
    const known =
      lines.length > 0
        ? `, and what the story's file imports:${lines.join('')}\n`
        : ". The story's file imports no other value. "
    const more = "The addon's option editImports offers further modules."
    return new EditError(`An edit cannot import ${what}. It can import all of ${wholes}${known}${more}`, at)
  }
}

/**
 * One value from what the story's files hold of it. Where each has only the members that it reads, to read another is
 * an error: the build does not have it.
 */
function joined(path: string, values: unknown[]): unknown {
  const parts = values.filter(isPart)
  const whole = values.find((it) => it !== undefined && !isPart(it))
  if (whole !== undefined || parts.length === 0) return whole
  const keys = [...new Set(parts.flatMap(Object.keys))]
  return new Proxy(parts[0]!, {
    get(first, key) {
      // Vue and `await` look for members of their own on any object.
      if (
        typeof key === 'symbol' ||
        (!keys.includes(key) && (key in first || /^(_|then$|toJSON$)/.test(key)))
      )
        return Reflect.get(first, key)
      if (keys.includes(key))
        return joined(
          `${path}.${key}`,
          parts.map((it) => it[key]),
        )
      const known = keys.map((it) => `${path}.${it}`).join(', ')
      throw new EditError(
        `An edit cannot read ${path}.${key}. It has only what the story's file reads: ${known}.`,
      )
    },
  })
}

const clauseOf = (entries: ImportEntry[]) =>
  clauseCode(entries.map(([, imported = '', local = '']) => ({ imported, local })))
