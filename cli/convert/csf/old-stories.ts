// Reads the stories of a CSF file, and refuses those that a story file could not repeat.
import { loadCsf } from 'storybook/internal/csf-tools'
import type { CsfModule } from '../../../compiler/formats/csf/module'
import { storyExportsOf, type StoryExports } from '../../../compiler/formats/csf/story-exports'
import { fieldsOf, unreadPartsOf, type StoryExport } from '../../../compiler/formats/csf/story-fields'
import { dottedName } from '../../../compiler/model/facts'
import type { SourceText } from '../../../compiler/text/source-text'
import { makeTitle, PLAY_TAG } from '../check'
import { leave, type IndexedStory, type LentFields } from '../conversion'
import { assertStoriesAreAsWritten } from './shared-objects'

export type OldStories = StoryExports & { meta: StoryExport }

/** `ownTags` are those that the story itself lists. */
export type OldEntry = IndexedStory & { ownTags: string[] }

/** Storybook's index reads these from the text, so no spread can replace them there. */
const INDEXED_FIELDS = ['title', 'name', 'id', 'tags']

export function hasOwnContent(story: StoryExport): boolean {
  const fields = fieldsOf(story)
  return fields.has('render') || fields.has('story')
}

/** The name that the file has for the meta's `component`, as in `Button` or `Form.Item`. */
export function componentName(meta: StoryExport): string | undefined {
  const field = fieldsOf(meta).get('component')
  return field && dottedName(field.node)
}

/** What the meta takes from the metas of other story files, as in `{ ...meta, title }`. */
export function borrowedFields(
  { scripts }: CsfModule,
  { meta }: OldStories,
  lentBy?: (specifier: string) => LentFields | undefined,
): LentFields {
  const lent = unreadPartsOf(meta).flatMap(({ node }) => {
    const found = scripts.imports.get(dottedName(node)?.split('.')[0] ?? '')
    return (found && lentBy?.(found.from)) ?? []
  })
  return { render: lent.some((it) => it.render), setup: lent.some((it) => it.setup) }
}

/** The stories of a CSF file, as Storybook's own indexer lists them. */
export function indexOfCsf(source: SourceText): OldEntry[] {
  try {
    const { indexInputs, meta } = loadCsf(source.text, { fileName: source.path, makeTitle }).parse()
    return indexInputs.map(({ __id, title, name, exportName, tags = [] }) => {
      const ownTags = tags.slice(meta?.tags?.length).filter((it) => it !== PLAY_TAG)
      return { id: __id!, title: title!, name: name!, exportName, tags, ownTags }
    })
  } catch (error) {
    const [first] = (error as Error).message.split('\n')
    const line = Number(/\(line (\d+)/.exec(first!)?.[1] ?? 1)
    const problem = `Storybook cannot index this file: ${first!.replace(/ *\S* *\(line .*/, '').replace(/\.?$/, '.')}`
    leave(source, source.lineStarts[line - 1] ?? 0, problem, 'Make it work as CSF first.')
  }
}

export function readStoriesOrLeave(module: CsfModule, index: IndexedStory[]): OldStories {
  const { source } = module
  const exports = storyExportsOf(module)
  for (const story of exports.all) assertIsKnown(source, story)
  assertStoriesAreAsWritten(module, exports)
  const missing = exports.meta
    ? index.find((it) => !exports.stories.has(it.exportName))?.exportName
    : 'default'
  if (missing)
    leave(
      source,
      Math.max(0, source.text.indexOf(missing)),
      `The export “${missing}” is not declared in this file.`,
      'Write it here.',
    )
  return exports as OldStories
}

/** All that may stay unread is a spread above the other fields, which the new file can repeat. */
function assertIsKnown(source: SourceText, { exportName, localName, statements, parts }: StoryExport): void {
  const { declaration = statements[0] } = Object(statements[0])
  if (declaration.declarations?.length > 1)
    leave(
      source,
      declaration,
      `“${localName}” shares its declaration with another name.`,
      'Declare it by itself.',
    )
  let above: string | undefined
  for (const part of parts) {
    const what = exportName === 'default' ? 'The meta' : `The story “${exportName}”`
    if (part.kind === 'field') above ??= INDEXED_FIELDS.includes(part.name) ? undefined : part.name
    else if (part.kind !== 'spread')
      leave(
        source,
        part.node,
        `${what} is made by code that only a run would explain.`,
        'Write it as a function, or as an object with plain fields.',
      )
    else if (above)
      leave(
        source,
        part.node,
        `This spread may replace the field “${above}” above it.`,
        'Move the spread to the top of the object.',
      )
  }
}
