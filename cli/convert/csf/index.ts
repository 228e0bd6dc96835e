// Converts a CSF file to a `.stories.vue` file.
import type { Comment, Statement } from '@babel/types'
import { readCsfModule } from '../../../compiler/formats/csf/module'
import { keyOf } from '../../../compiler/js/parse-script'
import type { Edit } from '../../../compiler/text/edits'
import { SourceText } from '../../../compiler/text/source-text'
import { escapeScriptEnd } from '../../../contract/script-end-tag'
import {
  codeOf,
  commentedRange,
  commentsAbove,
  memberRemoval,
  objectLiteral,
  paragraphs,
  removal,
  tallObject,
} from '../code'
import { commentText } from '../comments'
import { leave, type Conversion, type LentFields } from '../conversion'
import { namesUsedIn, withScriptsFinished } from '../imports'
import { markupForArgs, type StorybookSettings } from './args-only'
import { commentsMissingFrom, descriptionOf, expectedErrorNotes, movedCommentNotes } from './comments'
import { withoutSourceCode } from './drop-source'
import { withoutFactories } from './factories'
import { FieldValues } from './field-values'
import { withCallsInlined } from './inline-calls'
import { NewScript } from './new-script'
import { borrowedFields, hasOwnContent, indexOfCsf, readStoriesOrLeave } from './old-stories'
import { StoryTags } from './story-tags'
import { withStoryTypeRenamed } from './story-type'

export interface CsfOptions extends StorybookSettings {
  dropSource?: boolean
  /** Whether another file imports the meta, and may spread it. */
  isMetaImported?: boolean
  /** Whether the project's ESLint may ask for two words in the name of each `.vue` file. */
  lintsFileNames?: boolean
  /** What the meta of an imported story file brings along. */
  lentBy?(specifier: string): LentFields | undefined
  /** Whether an imported name is a function like `(story) => story`. */
  returnsItsArgument?(name: string): boolean
}

const ONE_WORD = /^[A-Za-z][a-z\d]*\.stories\./

export function convertCsf(source: SourceText, options: CsfOptions = {}): Conversion {
  const written = readCsfModule(source)
  const plain = withoutFactories(written)
  const index = indexOfCsf(source)
  if (index.length === 0) leave(source, 0, 'This file has no story.', 'Keep it as it is.')
  const inlined = withCallsInlined(withStoryTypeRenamed(plain), options.returnsItsArgument)
  const { module, notes } = withoutSourceCode(inlined, options.dropSource)
  const old = readStoriesOrLeave(module, index)
  const borrowed = borrowedFields(module, old, options.lentBy)
  const argsMarkup = borrowed.render ? undefined : markupForArgs(module, old, options)

  const kept = module.scripts.units.filter((it) => !old.statements.has(it.statement))
  const script = new NewScript(module, old, options.framework)
  const values = new FieldValues(script, old, kept)
  const tags = new StoryTags(script, old, values, index, {
    argsMarkup,
    borrowed,
    isMetaImported: options.isMetaImported,
  })
  const { own, meta } = writeScript(script, values, tags)
  // <script setup> runs again for each story, so the file's own code only goes there if it declares plain values.
  const runsOnce = !kept.every((it) => script.isPlainDeclaration(it))
  const lang = module.lang === 'js' ? '' : ` lang="${module.lang}"`
  const block = (attributes: string, code: string) =>
    `<script${attributes}${lang}>\n${escapeScriptEnd(code)}\n</script>`
  const blocks = runsOnce
    ? [block('', own('')), block(' setup', paragraphs([meta, script.code]))]
    : [block(' setup', paragraphs([own(meta), script.code]))]
  if (options.lintsFileNames && ONE_WORD.test(source.baseName))
    blocks[0] = `<!-- eslint-disable vue/multi-word-component-names -->\n${blocks[0]}`
  const wereUsed = new Set([written, inlined].flatMap(({ scripts }) => [...namesUsedIn(scripts)]))
  const changes = { wereUsed, imports: script.imports, style: script.style }
  const assemble = (remarks: Comment[]) =>
    withScriptsFinished(source.path, paragraphs([...blocks, tags.template(remarks)]), changes)

  const draft = assemble([])
  const remarks = commentsMissingFrom(new SourceText(`${source.path}.vue`, draft), module, written)
  const withRender = old.all
    .filter((it) => hasOwnContent(it) && !it.isFunction)
    .map(({ exportName }) => exportName)
  const descriptions = old.all
    .flatMap(({ statements }) => descriptionOf(module.source.text, statements[0]!))
    .map(commentText)
  return {
    text: remarks.length > 0 ? assemble(remarks) : draft,
    notes: [
      ...notes,
      ...tags.notes,
      ...movedCommentNotes(module, remarks),
      ...expectedErrorNotes(module, old),
    ],
    index,
    withRender,
    lends: tags.lends,
    hadFactories: plain !== written,
    descriptions,
  }
}

/** `meta` is the call of `defineMeta`. `own` gives the file's code without its stories, with some text where the meta stood. */
function writeScript(script: NewScript, values: FieldValues, tags: StoryTags) {
  const { module, style, old } = script
  const gone = old.statements
  const { program, source } = module
  const { text } = source
  const [declaration] = old.meta.statements as [Statement]
  const isFirst = program.body[0] === declaration
  const stays = program.body.filter((it) => !gone.has(it))
  const ownEdits = stays.flatMap((it): Edit[] => {
    const specifiers = it.type === 'ExportNamedDeclaration' ? it.specifiers : []
    if (specifiers.length === 0) return it.type === 'ImportDeclaration' ? [] : values.editsIn(it)
    return specifiers
      .filter(({ exported }) => old.all.some((it) => it.exportName === keyOf({ key: exported })))
      .map((name) => memberRemoval(text, name))
  })
  const members = tags.metaMembers()
  const comments = commentsAbove(text, declaration)
    .map((it) => `${text.slice(it.start, it.end)}\n`)
    .join('')
  const object = members.length > 2 ? tallObject(members, style) : objectLiteral(members, style)
  const meta = `${comments}defineMeta(${object})${style.semicolon}`
  const constants = values.declarations()

  function own(inMetaPlace: string): string {
    const replacements = [...gone].map((statement) => {
      const code = paragraphs([...(constants.get(statement) ?? []), statement === declaration && inMetaPlace])
      const range = commentedRange(text, statement)
      return code ? { ...range, text: `${isFirst ? '' : '\n'}${code}\n` } : removal(text, range)
    })
    return codeOf(text, { ...program, start: 0, end: text.length }, [...replacements, ...ownEdits])
  }
  return { own, meta }
}
