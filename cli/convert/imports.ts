// The last step of a conversion: adds the imports that new code needs, and removes what is no longer used.
import type { ImportDeclaration, Node } from '@babel/types'
import { isSideEffectFree } from '../../compiler/js/changes'
import { mentionsIn } from '../../compiler/js/mentions'
import { rangeOfNode } from '../../compiler/js/parse-script'
import type { Scripts, SfcScripts } from '../../compiler/js/scripts'
import { importsOf, namesDeclaredBy } from '../../compiler/js/top-level'
import { outerRange, rangeOf } from '../../compiler/sfc/parse-sfc'
import { namesUsedByTemplate } from '../../compiler/sfc/template-names'
import { edited, insertion, replacement, type Edit } from '../../compiler/text/edits'
import { SourceText } from '../../compiler/text/source-text'
import { stringCode } from '../../contract/literal-code'
import { TAGS } from '../../contract/public-names'
import {
  changedList,
  codeOf,
  commentedRange,
  KEPT_BREAK,
  removal,
  withoutExtraBlankLines,
  withRealBreaks,
  type Style,
} from './code'
import { expressionsIn, readSfc } from './markup'

/** CSF files often declare a `Template` or a `Story`. Our tags of those names must not count as uses of them. */
const OWN_TAGS: string[] = [...TAGS, 'template', 'Template']

export interface WantedImport {
  from: string
  names: string[]
  isType?: boolean
}

export interface ScriptChanges {
  imports: WantedImport[]
  /** The names that were in use before the conversion. What was unused then stays. */
  wereUsed: Set<string>
  style: Style
}

const valuesAndTypesIn = (statement: Node) =>
  statement.type === 'TSTypeAliasDeclaration' || statement.type === 'TSInterfaceDeclaration'
    ? [statement.id.name]
    : namesDeclaredBy(statement)

/** The names that each statement of a file's scripts takes from outside itself. */
function mentionsBy({ units, hasJsx }: Scripts): Map<Node, string[]> {
  const entries = units.map(({ statement }): [Node, string[]] => {
    const mentions = mentionsIn(statement, hasJsx).map(({ name }) => name)
    return [statement, mentions.filter((it) => !valuesAndTypesIn(statement).includes(it))]
  })
  return new Map(entries)
}

export const namesUsedIn = (scripts: Scripts): Set<string> =>
  new Set([...mentionsBy(scripts).values()].flat())

/** The text of a new SFC. Its scripts have no blank line at an edge and no two in a row, and none is empty. */
export function withScriptsFinished(path: string, draft: string, changes: ScriptChanges): string {
  const text = `${withRealBreaks(draft).trim()}\n`
  const source = new SourceText(path, text)
  const sfc = readSfc(source)
  const { statements, isLeftover } = leftoversIn(source, sfc, changes.wereUsed)
  const edits = [
    ...statements.map((it) => removal(text, commentedRange(text, it))),
    ...importEdits(text, sfc.scripts, changes, isLeftover),
  ]
  const blocks = sfc.scripts.all.map(({ program, block }): Edit => {
    const code = withoutExtraBlankLines(codeOf(text, { ...program, start: 0 }, edits, rangeOf(block)))
    if (code) return replacement(rangeOf(block), `\n${withRealBreaks(code)}\n`)
    const { start, end } = outerRange(source, block)
    return replacement({ start, end: text.length - text.slice(end).trimStart().length })
  })
  return edited(text, blocks)
}

/** The declarations and the imported names that only the old stories used. */
function leftoversIn(
  source: SourceText,
  { descriptor, scripts, markup }: ReturnType<typeof readSfc>,
  wereUsed: Set<string>,
) {
  const { cssVars, customBlocks, template } = descriptor
  const outside = [
    ...namesUsedByTemplate(source, markup).filter((it) => !OWN_TAGS.includes(it)),
    ...[...cssVars, ...customBlocks.map(({ content }) => content)].flatMap((it) => it.match(/[\w$]+/g) ?? []),
    // A type in the template, as in `rows as Array<Row>`, is no reference to Vue's walker.
    ...expressionsIn(source, markup)
      .flatMap(({ node }) => mentionsIn(node))
      .flatMap((it) => ('ancestors' in it ? [] : it.name)),
    // Nor is one in the pattern of a slot, as in `{ row }: Scope`.
    ...(template?.content.match(/(?<=: )[A-Z]\w*/g) ?? []),
  ]
  // A tag such as `html` or `dedent` only makes text.
  const isTagged = (name: string) =>
    scripts.declarations.get(name)?.constantValue?.type === 'TaggedTemplateExpression'
  const kept = mentionsBy(scripts)
  const statements: Node[] = []
  for (;;) {
    const used = new Set([...outside, ...[...kept.values()].flat()])
    const isLeftover = (name: string) => wereUsed.has(name) && !used.has(name)
    const unused = [...kept.keys()]
      .filter((it) => valuesAndTypesIn(it).length > 0 && valuesAndTypesIn(it).every(isLeftover))
      .filter(
        (it) =>
          !it.type.startsWith('Export') &&
          (valuesAndTypesIn(it).every(isTagged) || isSideEffectFree(scripts, it)),
      )
    if (unused.length === 0) return { statements, isLeftover }
    for (const statement of unused) kept.delete(statement)
    statements.push(...unused)
  }
}

/** New names join the file's import from their module if it has one, and else get a line above its first import. */
function importEdits(
  text: string,
  scripts: SfcScripts,
  { imports, style }: ScriptChanges,
  isLeftover: (name: string) => boolean,
): Edit[] {
  const declarations = scripts.all.flatMap(({ program }) => importsOf(program))
  const added = new Map<Node, string[]>()
  const isFree = (name: string) => !(scripts.imports.has(name) || scripts.binds(name)) || isLeftover(name)
  const lines = imports.flatMap(({ from, names: all, isType = false }) => {
    const names = [...new Set(all)].filter(isFree).sort()
    const same = declarations.find((it) => it.source.value === from && (it.importKind === 'type') === isType)
    if (same?.specifiers.at(-1)?.type === 'ImportSpecifier') added.set(same, names)
    else if (names.length > 0)
      return `import ${isType ? 'type ' : ''}{ ${names.join(', ')} } from ${stringCode(from, style.quote)}${style.semicolon}\n`
    return []
  })
  const [first] = declarations
  return [
    insertion(first?.start ?? rangeOf(scripts.all[0]!.block).start, lines.join('') + (first ? '' : '\n')),
    ...declarations.flatMap((it) => clauseEdit(text, it, added.get(it) ?? [], isLeftover) ?? []),
  ]
}

/** With `ref` added and `Tag` left over, `import Tag, { h } from` becomes `import { h, ref } from`. */
function clauseEdit(
  text: string,
  declaration: ImportDeclaration,
  added: string[],
  isLeftover: (name: string) => boolean,
): Edit | undefined {
  const { specifiers, source } = declaration
  const kept = specifiers.filter(({ local }) => !isLeftover(local.name))
  if (kept.length === specifiers.length && added.length === 0) return
  if (kept.length === 0 && added.length === 0) return removal(text, rangeOfNode(declaration))
  const named = specifiers.filter((it) => it.type === 'ImportSpecifier')
  const braces = {
    start: text.indexOf('{', declaration.start!),
    end: text.lastIndexOf('}', source.start!) + 1,
  }
  const parts = kept.filter((it) => it.type !== 'ImportSpecifier').map((it) => text.slice(it.start!, it.end!))
  if (parts.length < kept.length + added.length) parts.push(changedList(text, braces, named, { kept, added }))
  const code = `import ${declaration.importKind === 'type' ? 'type ' : ''}${parts.join(', ')} from `
  // The list has its indentation already.
  return { start: declaration.start!, end: source.start!, text: code.replaceAll('\n', KEPT_BREAK) }
}
