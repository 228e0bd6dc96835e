// Converts a CSF file to a `.stories.vue` file.
import type { Statement } from '@babel/types'
import { VueSfcError } from '../../../contract/error'
import { escapeScriptEnd } from '../../../contract/script-end-tag'
import { readCsfModule } from '../../../compiler/csf/module'
import { readVueStories } from '../../../compiler/emit/story-file'
import { keyOf, withoutCasts } from '../../../compiler/sfc/parse-script'
import { topLevelAwait } from '../../../compiler/sfc/references'
import { namesDeclaredBy } from '../../../compiler/sfc/top-level'
import { SourceText } from '../../../compiler/text/source-text'
import type { Edit } from '../../../compiler/text/text-builder'
import {
  codeOf,
  commentsAbove,
  KEPT_BREAK,
  memberRemoval,
  objectCode,
  onOneLine,
  paragraphs,
  rangeWithComments,
  removal,
  withRealBreaks,
} from '../code'
import { leave, type Conversion } from '../conversion'
import { importEdits, namesUsedIn, withoutLeftovers, withTidyScripts } from '../imports'
import { markupForArgs, type StorybookSettings } from './args-only'
import { callsOwnCode, runsCode } from './calls'
import { commentsMissingFrom } from './comments'
import { withoutSourceCode } from './drop-source'
import { FieldValues, isDeclaration } from './field-values'
import { withCallsInlined } from './inline-calls'
import { NewScript } from './new-script'
import { indexOfCsf } from './old-index'
import { StoryTable } from './story-table'
import { hasOwnContent, StoryTags } from './story-tags'

export interface CsfOptions extends StorybookSettings {
  dropSource?: boolean
}

export function convertCsf(source: SourceText, { dropSource, ...storybook }: CsfOptions = {}): Conversion {
  const written = readCsfModule(source)
  const factory = /^(?:export )?const \w+ = \w+\.meta\(/m.exec(source.text)
  if (factory)
    leave(
      source,
      factory.index,
      'This file uses CSF factories, whose stories have no counterpart in a story file.',
      'Keep it as it is: it has Usage too.',
    )
  const index = indexOfCsf(source)
  if (index.length === 0) leave(source, 0, 'This file has no story.', 'Keep it as it is.')
  const module = withCallsInlined(dropSource ? withoutSourceCode(written) : written)
  const table = new StoryTable(
    module,
    index.map(({ exportName }) => exportName),
  )
  const argsMarkup = markupForArgs(module, table, storybook)

  const gone = new Set([
    ...[...table.exported.values()].flatMap(({ statements }) => statements),
    ...module.program.body.filter((it) => onlyExports(table, it)),
  ])
  const kept = module.program.body.filter((it) => !gone.has(it))
  const script = new NewScript(module, table)
  const values = new FieldValues(script, table, kept)
  const tags = new StoryTags(script, table, values, index, argsMarkup)
  const { own, meta } = writeScript(script, table, values, tags, gone)
  const wereUsed = namesUsedIn(written.scripts)

  function assemble(hasModuleScript: boolean, template: string): string {
    const lang = module.lang === 'js' ? '' : ` lang="${module.lang}"`
    const block = (attributes: string, code: string) =>
      `<script${attributes}${lang}>\n${escapeScriptEnd(code)}\n</script>`
    const scripts = hasModuleScript
      ? [block('', own('')), block(' setup', paragraphs([meta, script.code]))]
      : [block(' setup', paragraphs([own(meta), script.code]))]
    const draft = new SourceText(source.path, withRealBreaks(`${paragraphs([...scripts, template])}\n`))
    return withTidyScripts(source.path, withoutLeftovers(draft, wereUsed))
  }
  // <script setup> runs again for each story, so the file's own code only goes there if it declares plain values.
  let hasModuleScript = !kept.every(
    (it) =>
      isDeclaration(it) &&
      !it.type.startsWith('Export') &&
      !topLevelAwait(it) &&
      !callsOwnCode(module.scripts, it),
  )
  let text = assemble(hasModuleScript, tags.template([]))
  // A field cannot read state from <script setup>. Only a call makes state, and most files have none to check.
  const mayHaveState = kept.some((it) => runsCode(module.scripts, it))
  if (!hasModuleScript && mayHaveState && fieldUsesState(source.path, text))
    text = assemble((hasModuleScript = true), tags.template([]))
  const remarks = commentsMissingFrom(text, module)
  if (remarks.length > 0) text = assemble(hasModuleScript, tags.template(remarks))
  const withRender = [...table.exported.values()]
    .filter((it) => hasOwnContent(it) && !it.isFunction)
    .map(({ name }) => name)
  return { text, notes: tags.notes, index, withRender }
}

/** Whether a statement only exports stories or the meta, or gives their order. */
function onlyExports({ exported }: StoryTable, statement: Statement): boolean {
  if (statement.type === 'ExportDefaultDeclaration')
    return withoutCasts(statement.declaration).type === 'Identifier'
  if (namesDeclaredBy(statement).includes('__namedExportsOrder')) return true
  return (
    statement.type === 'ExportNamedDeclaration' &&
    !statement.declaration &&
    statement.specifiers.every((it) => exported.has(keyOf({ key: it.exported })!))
  )
}

/** `meta` is the call of `defineMeta`. `own` gives the file's code without its stories, with some text where the meta stood. */
function writeScript(
  script: NewScript,
  table: StoryTable,
  values: FieldValues,
  tags: StoryTags,
  gone: Set<Statement>,
) {
  const { module, style } = script
  const {
    program,
    source: { text },
  } = module
  const [declaration] = table.meta.statements as [Statement]
  const isFirst = program.body[0] === declaration
  const stays = program.body.filter((it) => !gone.has(it))
  const ownEdits = stays.flatMap((it): Edit[] => {
    const specifiers = it.type === 'ExportNamedDeclaration' ? it.specifiers : []
    if (specifiers.length === 0) return it.type === 'ImportDeclaration' ? [] : values.editsIn(it)
    return specifiers
      .filter(({ exported }) => table.exported.has(keyOf({ key: exported })!))
      .map((name) => memberRemoval(text, name))
  })
  // Writing the members can turn one of them into a constant, so they are written twice.
  tags.metaMembers()
  values.declarations()
  const members = tags.metaMembers()
  const comments = commentsAbove(text, declaration)
    .map((it) => `${text.slice(it.start, it.end)}\n`)
    .join('')
  const object = objectCode(members, style)
  const meta = `${comments}defineMeta(${members.length > 2 ? object : onOneLine(object)})${style.semicolon}`
  const constants = values.declarations()
  // The new imports are indented already, so `codeOf` must not indent them again.
  const imports = importEdits(text, program, script.imports, style).map((it) => ({
    ...it,
    text: it.text.replaceAll('\n', KEPT_BREAK),
  }))

  function own(inMetaPlace: string): string {
    const replacements = [...gone].map((statement) => {
      const code = paragraphs([...(constants.get(statement) ?? []), statement === declaration && inMetaPlace])
      const range = rangeWithComments(text, statement)
      return code ? { ...range, text: `${isFirst ? '' : '\n'}${code}\n` } : removal(text, range)
    })
    return codeOf(text, { ...program, start: 0 }, [...imports, ...replacements, ...ownEdits], {
      start: 0,
      end: text.length,
    })
  }
  return { own, meta }
}

function fieldUsesState(path: string, text: string): boolean {
  try {
    readVueStories(new SourceText(path, text), { packageImports: {} })
    return false
  } catch (error) {
    if (!(error instanceof VueSfcError)) throw error
    return error.code === 'FIELD_USES_STATE'
  }
}
