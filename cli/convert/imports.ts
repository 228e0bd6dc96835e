// Adds the imports that new code needs, and removes what a conversion has left unused.
import type { ImportDeclaration, Node, Program } from '@babel/types'
import { TAGS } from '../../contract/public-names'
import { isFunction, rangeOfNode } from '../../compiler/sfc/parse-script'
import { parseSfc } from '../../compiler/sfc/parse-sfc'
import { Scripts } from '../../compiler/sfc/scripts'
import { someOutsideFunctions } from '../../compiler/sfc/setup-function'
import { namesUsedByTemplate } from '../../compiler/sfc/template-names'
import { importsOf, namesDeclaredBy } from '../../compiler/sfc/top-level'
import { SourceText } from '../../compiler/text/source-text'
import type { Edit } from '../../compiler/text/text-builder'
import { mentionsIn } from '../../compiler/usage/mentions'
import {
  codeOf,
  withoutExtraBlankLines,
  withRealBreaks,
  edited,
  indentationAt,
  memberRemoval,
  quoted,
  rangeWithComments,
  removal,
  type Style,
} from './code'

/** CSF files often declare a `Template` or a `Story`. Our tags of those names must not count as uses of them. */
const OWN_TAGS: string[] = [...TAGS, 'template', 'Template']

export interface WantedImport {
  from: string
  names: string[]
  isType?: boolean
}

/** The edits that import names: in the script's import from that module if it has one, else below its last import. */
export function importEdits(text: string, program: Program, wanted: WantedImport[], style: Style): Edit[] {
  const imports = importsOf(program)
  const insert = (at: number, code: string) => ({ start: at, end: at, text: code })
  const known = imports.flatMap(namesDeclaredBy)
  return wanted.flatMap(({ from, names: all, isType = false }) => {
    const names = [...new Set(all)].filter((it) => !known.includes(it)).sort()
    if (names.length === 0) return []
    const last = imports
      .find((it) => it.source.value === from && (it.importKind === 'type') === isType)
      ?.specifiers.at(-1)
    if (last?.type === 'ImportSpecifier') {
      const isOwnLine = /\n[ \t]*$/.test(text.slice(0, last.start!))
      const gap = isOwnLine ? `\n${indentationAt(text, last.start!)}` : ' '
      return insert(last.end!, names.map((it) => `,${gap}${it}`).join(''))
    }
    const line = `import ${isType ? 'type ' : ''}{ ${names.join(', ')} } from ${quoted(from, style.quote)}${style.semicolon}\n`
    const [first] = imports.length > 0 ? imports : program.body
    return first
      ? insert(imports[0]?.start ?? rangeWithComments(text, first).start, imports[0] ? line : `${line}\n`)
      : insert(program.start!, `\n${line}`)
  })
}

const namesOf = (statement: Node) =>
  statement.type === 'TSTypeAliasDeclaration' || statement.type === 'TSInterfaceDeclaration'
    ? [statement.id.name]
    : namesDeclaredBy(statement)

/** The names that a statement takes from outside itself. */
const mentionsOf = (statement: Node, hasJsx: boolean) =>
  statement.type === 'ImportDeclaration'
    ? []
    : mentionsIn(statement, hasJsx)
        .map(({ name }) => name)
        .filter((it) => !namesOf(statement).includes(it))

/** The names that the scripts of a file use. */
export const namesUsedIn = ({ all }: Scripts): Set<string> =>
  new Set(
    all.flatMap(({ program, block }) =>
      program.body.flatMap((it) => mentionsOf(it, !!block.lang?.endsWith('x'))),
    ),
  )

const runsNothing = (statement: Node) =>
  isFunction(statement) ||
  !someOutsideFunctions(statement, ({ type }) => /^(Call|New|Await|Assignment|Update|Export)/.test(type))

/**
 * Removes from an SFC the imports and declarations that were in use before its conversion, and no longer are.
 * What was unused before the conversion stays.
 */
export function withoutLeftovers(source: SourceText, wereUsed: Set<string>): string {
  const { descriptor, error } = parseSfc(source)
  if (error) throw error
  const { all } = new Scripts(source, descriptor)
  const hasJsx = !!all[0]?.block.lang?.endsWith('x')
  const kept = new Map(all.flatMap(({ program }) => program.body).map((it) => [it, mentionsOf(it, hasJsx)]))
  const outside = [
    ...namesUsedByTemplate(source, descriptor.template?.ast?.children ?? []).filter(
      (it) => !OWN_TAGS.includes(it),
    ),
    ...[...descriptor.cssVars, ...descriptor.customBlocks.map(({ content }) => content)].flatMap(
      (it) => it.match(/[\w$]+/g) ?? [],
    ),
    // A type in the template, as in `row as Row`, is no reference to Vue's walker.
    ...Array.from(
      descriptor.template?.content.matchAll(/(?:\bas|\bsatisfies|:) ([A-Z]\w*)/g) ?? [],
      ([, name]) => name!,
    ),
  ]
  const edits: Edit[] = []
  let used = new Set<string>()
  const isLeftover = (name: string) => wereUsed.has(name) && !used.has(name)
  for (let count = -1; count !== kept.size;) {
    count = kept.size
    used = new Set([...outside, ...[...kept.values()].flat()])
    for (const statement of kept.keys()) {
      const names = namesOf(statement)
      if (
        statement.type === 'ImportDeclaration' ||
        names.length === 0 ||
        !names.every(isLeftover) ||
        !runsNothing(statement)
      )
        continue
      kept.delete(statement)
      edits.push(removal(source.text, rangeWithComments(source.text, statement)))
    }
  }
  const imports = all.flatMap(({ program }) => importsOf(program))
  return edited(source.text, [
    ...edits,
    ...imports.flatMap((it) => specifierRemovals(source.text, it, isLeftover)),
  ])
}

function specifierRemovals(
  text: string,
  declaration: ImportDeclaration,
  isLeftover: (name: string) => boolean,
): Edit[] {
  const { specifiers, source } = declaration
  const gone = specifiers.filter(({ local }) => isLeftover(local.name))
  if (gone.length === 0) return []
  if (gone.length === specifiers.length) return [removal(text, rangeOfNode(declaration))]
  const last = specifiers.findLast((it) => !gone.includes(it))!
  const before = gone.filter((it) => it.start! < last.start!).map((it) => memberRemoval(text, it))
  if (last === specifiers.at(-1)) return before
  // What follows the last name that stays goes as a whole, with its braces if that name is the default.
  const end =
    last.type === 'ImportSpecifier' ? specifiers.at(-1)!.end! : text.lastIndexOf('from', source.start!) - 1
  return [...before, { start: last.end!, end, text: '' }]
}

/** An SFC whose scripts have no blank line at an edge and no two in a row, and that has no empty script. */
export function withTidyScripts(path: string, text: string): string {
  const source = new SourceText(path, text)
  const { all } = new Scripts(source, parseSfc(source, { readsExpressions: false }).descriptor)
  const edits = all.map(({ program, block: { loc } }): Edit => {
    const [start, end] = [loc.start.offset, loc.end.offset]
    const code = withRealBreaks(
      withoutExtraBlankLines(codeOf(text, { ...program, start: 0 }, [], { start, end })),
    )
    if (code) return { start, end, text: `\n${code}\n` }
    const close = /<\/script\s*>\s*/y
    close.lastIndex = end
    close.test(text)
    return { start: text.lastIndexOf('<script', start - 1), end: close.lastIndex, text: '' }
  })
  return edited(text, edits)
}
