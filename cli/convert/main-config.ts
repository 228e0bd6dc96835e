// Edits the text of `.storybook/main`, so that Storybook finds and loads the new files.
// It has our parser, because the syntax trees of Storybook's own reader differ between its versions.
import { posix } from 'node:path'
import type { ArrayExpression, Node, ObjectExpression } from '@babel/types'
import { memoize } from 'lodash'
import { constantBehind } from '../../compiler/formats/csf/component-object'
import { readCsfModule, type CsfModule } from '../../compiler/formats/csf/module'
import { hasSpread, memberNamed } from '../../compiler/js/object-literals'
import { keyOf, memberKey, rangeOfNode, withoutCasts } from '../../compiler/js/parse-script'
import { nodesIn, someNode } from '../../compiler/js/search'
import { lastMember } from '../../compiler/save/write-arg'
import { edited, replacement, type Edit } from '../../compiler/text/edits'
import type { SourceText } from '../../compiler/text/source-text'
import { stringCode } from '../../contract/literal-code'
import { PACKAGE } from '../../contract/public-names'
import { changedList, stringIn } from './code'
import picomatch from 'picomatch'

/** Both paths are from the folder of the configuration, with forward slashes. */
export interface Move {
  from: string
  to: string
}

export interface ConfigEdit {
  text: string
  /** What was changed. */
  done: string[]
  /** What only the user can change. */
  advice: string[]
}

/** An entry of `stories`. */
interface Entry {
  directory: string
  glob: string
  /** The string that `glob` is written as. An entry that names only a folder has none. */
  node?: Node
  /** The entry, if it has the form `{ directory, files }`. */
  object?: ObjectExpression
}

/** What Storybook looks for in a folder that is given with no pattern. */
const DEFAULT_FILES = '**/*.@(mdx|stories.@(js|jsx|mjs|ts|tsx))'

const matcherOf = memoize((pattern: string) => picomatch(pattern, { dot: true }))
const matches = ({ directory, glob }: Entry, path: string) => matcherOf(posix.join(directory, glob))(path)

export class MainConfig {
  private readonly module: CsfModule
  /** The object that the file exports. A file may export each field by its name instead. */
  private readonly object?: ObjectExpression
  private readonly list?: ArrayExpression
  private readonly entries: Entry[]
  /** Whether `stories` has more than the entries that we can read and edit. */
  readonly isComputed: boolean
  /** Then, these are the patterns for stories that stand anywhere in the file. */
  private readonly mentioned: Entry[] = []

  constructor(private readonly source: SourceText) {
    this.module = readCsfModule(source)
    this.object = this.exportedObject()
    this.list = this.listOf('stories')
    const entries = (this.list?.elements ?? []).map((it) => (it ? entryOf(it) : undefined))
    this.entries = entries.filter((it) => it !== undefined)
    this.isComputed = !this.list || entries.includes(undefined)
    if (this.isComputed) {
      const all = nodesIn(this.module.program).flatMap((it) => entryOf(it) ?? [])
      this.mentioned = all.filter(({ node, glob }) => node && glob.includes('stories'))
    }
  }

  shows(path: string): boolean {
    return [...this.entries, ...this.mentioned].some((it) => matches(it, path))
  }

  /** The entry that the user must add to `stories`, if `edit` cannot make it take the new file. */
  entryToAdd(move: Move): string | undefined {
    if (this.widenFor(move, this.copyOfEntries())) return
    const model = [...this.entries, ...this.mentioned].find((it) => matches(it, move.from))
    return this.entryCode(newEntry(move, model))
  }

  edit(moves: Move[]): ConfigEdit {
    const entries = this.copyOfEntries()
    for (const move of moves) this.widenFor(move, entries)
    const edits = this.entries.flatMap(({ glob, node }, at): Edit[] =>
      entries[at]!.glob === glob
        ? []
        : [{ ...rangeOfNode(node!), text: this.stringCode(entries[at]!.glob, node) }],
    )
    const added = entries.slice(this.entries.length).map((it) => this.entryCode(it))
    if (added.length > 0) edits.push(this.addition(this.list!, added, edits))
    const result = { done: edits.length > 0 ? ['"stories"'] : [], advice: [] as string[] }

    const namesPackage = (it: Node) => it.type === 'StringLiteral' && it.value.includes(PACKAGE)
    if (moves.length > 0 && !someNode(this.module.program, namesPackage)) {
      const edit = this.addonEdit(edits)
      if (edit) {
        edits.push(edit)
        result.done.push('"addons"')
      } else result.advice.push(`Add '${PACKAGE}' to "addons".`)
    }
    return { ...result, text: edited(this.source.text, edits) }
  }

  private copyOfEntries(): Entry[] {
    return this.entries.map((it) => ({ ...it }))
  }

  /** Changes `entries` or adds one, so that they take the new file. Tells whether that could be done. */
  private widenFor(move: Move, entries: Entry[]): boolean {
    const { from, to } = move
    const isTaken = () => [...entries, ...this.mentioned].some((it) => matches(it, to))
    if (isTaken()) return true
    const hadOld = entries.filter((it) => matches(it, from))
    // Storybook makes a missing title from the path below the entry's folder, so a story must stay with its entry.
    const mayBeInComputed = this.isComputed && hadOld.length === 0 && from.includes('.stories.')
    if (!this.list || mayBeInComputed) return false

    const extension = posix.extname(to).slice(1)
    const named = hadOld.find(({ node, glob }) => node && !picomatch.scan(glob).isGlob)
    const entry = (hadOld.length > 0 ? hadOld : entries).find(
      (it) => it.node && matches({ ...it, glob: widened(it.glob, extension) }, to),
    )
    if (named) named.glob = named.glob.replace(/[^/]*$/, () => posix.basename(to))
    else if (entry) entry.glob = widened(entry.glob, extension)
    else entries.push(newEntry(move, hadOld[0]))
    return isTaken()
  }

  private addonEdit(edits: Edit[]): Edit | undefined {
    const name = this.stringCode(PACKAGE)
    const addons = this.listOf('addons')
    if (addons) return this.addition(addons, [name], edits)
    // A new list would take the place of the one that a spread brings.
    if (this.object && !hasSpread(this.object) && !memberNamed(this.object, 'addons'))
      return this.addition(this.object, [`addons: [${name}]`], edits)
  }

  /** The edit that adds items to the end of a list or an object. It includes the `edits` inside that. */
  private addition(node: ArrayExpression | ObjectExpression, added: string[], edits: Edit[]): Edit {
    const range = rangeOfNode(node)
    const items = node.type === 'ArrayExpression' ? (node.elements as Node[]) : node.properties
    return replacement(range, changedList(this.source.text, range, items, { edits, added }))
  }

  private entryCode({ glob, object }: Entry): string {
    if (!object) return this.stringCode(glob)
    const others = object.properties.filter((it) => it.type === 'SpreadElement' || keyOf(it) !== 'files')
    return `{ ${[...others.map((it) => this.source.slice(rangeOfNode(it))), `files: ${this.stringCode(glob)}`].join(', ')} }`
  }

  /** In the quotes of the string that it replaces, or else in those of the file's first string. */
  private stringCode(text: string, replaced?: Node): string {
    const [model] = [replaced ?? [], this.module.program].flat().flatMap((it) => nodesIn(it).filter(isString))
    return stringCode(text, model && this.source.text[model.start!])
  }

  /** `export default config`, `module.exports = { … }`, or either through a call such as `defineMain(…)`. */
  private exportedObject(): ObjectExpression | undefined {
    const { program, scripts } = this.module
    const [value] = program.body.flatMap((it): Node[] => {
      if (it.type === 'ExportDefaultDeclaration') return [it.declaration]
      const assignment =
        it.type === 'ExpressionStatement' && it.expression.type === 'AssignmentExpression' && it.expression
      return assignment && this.source.slice(rangeOfNode(assignment.left)) === 'module.exports'
        ? [assignment.right]
        : []
    })
    let node = value && constantBehind(scripts, value)
    if (node?.type === 'CallExpression' && node.arguments.length === 1)
      node = constantBehind(scripts, node.arguments[0]!)
    return node?.type === 'ObjectExpression' ? node : undefined
  }

  /** The array literal that a field is set to, unless later code may replace it. */
  private listOf(name: string): ArrayExpression | undefined {
    const { program, scripts } = this.module
    const unit = scripts.declarations.get(name)
    const value = this.object
      ? lastMember(this.object, name)?.value
      : unit?.statement.type === 'ExportNamedDeclaration' && unit.constantValue
    const node = value ? constantBehind(scripts, value) : undefined
    const replaces = (it: Node) => it.type === 'AssignmentExpression' && memberKey(it.left) === name
    const isPlain = node?.type === 'ArrayExpression' && !node.elements.includes(null)
    return isPlain && !someNode(program, replaces) ? node : undefined
  }
}

const isString = ({ type }: Node) => type === 'StringLiteral'

function entryOf(given: Node): Entry | undefined {
  const node = withoutCasts(given)
  const text = stringIn(node)
  if (text !== undefined) {
    // A pattern that leaves files out takes none. As a glob of its own, it would match all the others.
    if (text.startsWith('!')) return { directory: '.', glob: `\\${text}` }
    const isFolder = !picomatch.scan(text).isGlob && !/\.\w+$/.test(text)
    return isFolder
      ? { directory: '.', glob: posix.join(text, DEFAULT_FILES) }
      : { directory: '.', glob: text, node }
  }
  if (node.type !== 'ObjectExpression' || hasSpread(node)) return
  const directory = stringIn(lastMember(node, 'directory')?.value)
  const files = lastMember(node, 'files')?.value
  const glob = files ? stringIn(files) : DEFAULT_FILES
  return directory === undefined || glob === undefined
    ? undefined
    : { directory, glob, node: files, object: node }
}

/** An entry for the new file, with the folder and the title prefix of the one that has the old file. */
function newEntry({ to }: Move, model?: Entry): Entry {
  const files = `**/*.stories${posix.extname(to)}`
  if (model?.object) return { ...model, glob: files, node: undefined }
  const { base, isGlob } = picomatch.scan(model?.glob ?? '')
  const folder = !model ? /^(\.\.\/)*([^/]+\/)?/.exec(to)![0] : isGlob ? base : posix.dirname(base)
  return { directory: '.', glob: posix.join(folder, files) }
}

/** `*.stories.@(js|ts)` becomes `*.stories.@(js|ts|vue)`, and `*.stories.ts` becomes `*.stories.@(ts|vue)`. */
function widened(glob: string, extension: string): string {
  return glob
    .replace(/(\.?stories\.[@+?*]?\([\w|]+)\)/, `$1|${extension})`)
    .replace(/(\.stories\.\{[\w, ]+)\}/, `$1,${extension}}`)
    .replace(/(\*.*\.stories\.)([\w[\]]+)$/, `$1@($2|${extension})`)
}
