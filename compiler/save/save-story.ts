import isEqual from 'lodash/isEqual'
import { VueSfcError } from '../../contract/error'
import { MAX_FILE_BYTES } from '../../contract/limits'
import { identifyForIndex, type Autodocs } from '../emit/index-entries'
import { readVueStories } from '../emit/story-file'
import { StaticEvaluator, UNKNOWN } from '../js/static-value'
import type { MakeTitle } from '../model/identities'
import { exportWordsOf } from '../model/names'
import { rangeOf } from '../sfc/parse-sfc'
import { tagNameRange } from '../sfc/template'
import { edited, insertion, replacement } from '../text/edits'
import { indentAt, startOfGap, startsLine } from '../text/indentation'
import { normalizeText, SourceText, type Range } from '../text/source-text'
import { authorStyleOf } from './author-style'
import { canKeepParts } from './edit-value'
import { assertNoCodeIsLost } from './lost-code'
import { parseCode } from './member-code'
import { BY_HAND } from './print-value'
import { renameCopy } from './rename-copy'
import { matchesKnownParts, codeOfArg, mayInherit, staticArg } from './static-args'
import { StoryTag } from './story-tag'
import { writeArg, type ArgChange } from './write-arg'

/** A `.stories.vue` file, and how the project's index names its stories. */
export interface FileToSave {
  path: string
  /** As it is on disk, with its BOM and its line ends. */
  text: string
  makeTitle: MakeTitle
  autodocs: Autodocs
}

export interface SaveOrder {
  storyId: string
  changes: ArgChange[]
  /** With an export name, the changes go to a copy of the story, which is added below it. */
  newName?: string
}

export interface NamedStory {
  id: string
  name: string
  exportName: string
}

export interface Saved {
  text: string
  story: NamedStory
  copy?: NamedStory
}

/** The text of a file after "Update story" or "Create new story". It throws unless that text says what was asked. */
export function saveStory(file: FileToSave, { storyId, changes, newName }: SaveOrder): Saved {
  const before = read(file)
  const { analysis, evaluator } = before
  const { source } = analysis
  const index = before.stories.findIndex(({ id }) => id === storyId)
  const story = analysis.tree.stories[index]
  if (!story) throw new VueSfcError('CANNOT_SAVE', `${file.path} has no such story now.`, 'Reload Storybook.')
  const refuse = (problem: string, fix: string) =>
    source.error('CANNOT_SAVE', tagNameRange(story.node.element), problem, fix)
  if (story.item) throw refuse('This story comes from a v-for, whose stories share one tag.', BY_HAND)
  if (newName !== undefined && exportWordsOf({ id: newName, title: '' }) !== newName)
    throw refuse(
      `${JSON.stringify(newName)} cannot be the export name of a story.`,
      'Use letters and digits.',
    )

  const needed = changes
    .filter((change) => !isEqual(change.before, change.after))
    .map((change) => ({
      ...change,
      writesUndefined: mayInherit(evaluator, story, change.name),
      beforeCode: change.isFromProject ? undefined : codeOfArg(source, evaluator, story, change.name),
    }))
  // Rows are found by their place in the value that the canvas started with, so the file must still have that value.
  const isStale = (change: (typeof needed)[number]) =>
    change.beforeCode !== undefined &&
    canKeepParts(change) &&
    !matchesKnownParts(evaluator.dataOf(evaluator.evaluate(parseCode(change.beforeCode))), change.before)
  if (needed.some(isStale))
    throw refuse('The file has changed since the canvas loaded it.', 'Reload Storybook.')
  const { start, end } = rangeOf(story.node.element)
  const range = { start: offsetOnDisk(file.text, source, start), end: offsetOnDisk(file.text, source, end) }
  const newline =
    /\r\n?|\n/.exec(file.text.slice(range.start))?.[0] ?? /\r\n?|\n/.exec(file.text)?.[0] ?? '\n'
  const margin = indentAt(source.text, start)
  const original = new StoryTag(file.text.slice(range.start, range.end), {
    path: file.path,
    wording: analysis.wording,
    evaluator,
    style: authorStyleOf(analysis, story),
    margin,
    newline,
    component: story.component,
  })

  try {
    for (const change of needed) assertNoCodeIsLost(change.name, change.before, change.after)
    const tag = needed.reduce(writeArg, newName === undefined ? original : renameCopy(original, newName))
    const edit = newName === undefined ? replacement(range, tag.text) : insertionBelow(file.text, range, tag)
    const text = edited(file.text, [edit])
    if (Buffer.byteLength(text) > MAX_FILE_BYTES)
      throw refuse('The file would be larger than 5 MB.', 'Split it.')

    const after = read({ ...file, text })
    const savedIndex = newName === undefined ? index : index + 1
    const saved = after.analysis.tree.stories[savedIndex]
    const others = newName === undefined ? after.stories : after.stories.toSpliced(savedIndex, 1)
    function isRight(change: ArgChange): boolean {
      const data = staticArg(after.evaluator, saved!, change.name)
      return data === UNKNOWN ? Object(change.after) === change.after : matchesKnownParts(data, change.after)
    }
    if (!saved || !isEqual(others, before.stories) || !needed.every(isRight))
      throw refuse('The edited story would not have the args that Controls shows.', BY_HAND)
    return { text, story: before.stories[index]!, ...(newName && { copy: after.stories[savedIndex] }) }
  } catch (error) {
    // Such an error points into a text that is not on disk, so it is moved to the story's tag.
    if (!(error instanceof VueSfcError)) throw error
    if (error.code === 'CANNOT_SAVE') throw refuse(error.problem, error.fix)
    if (error.code === 'ID_COLLISION') throw refuse(nameIsTaken(newName!), 'Choose another name.')
    throw refuse(`The edited file would not compile. ${error.problem}`, BY_HAND)
  }
}

export const nameIsTaken = (name: string) => `A story or a page with the name ${name} already exists.`

function read({ path, text, makeTitle, autodocs }: FileToSave) {
  const model = readVueStories(new SourceText(path, normalizeText(text)), { packageImports: {} })
  const analysis = model.analysis()
  // This throws what would stop Storybook's index.
  const ids = identifyForIndex(model, makeTitle, autodocs.pageName).stories
  const stories = model.stories.map(({ name, exportName }, index) => ({
    id: ids[index]!.id,
    name,
    exportName,
  }))
  return { stories, analysis, evaluator: new StaticEvaluator(analysis.scripts) }
}

/** The compiler's offsets count no BOM, and one character for each line end. */
function offsetOnDisk(text: string, source: SourceText, offset: number): number {
  const { line, column } = source.position(offset)
  const lineEnd = [...text.matchAll(/\r\n?|\n/g)][line - 2]
  const lineStart = lineEnd ? lineEnd.index + lineEnd[0].length : Number(text.startsWith('\uFEFF'))
  return lineStart + column - 1
}

/** Puts a copy below its original, after a blank line if the original is set off by one. */
function insertionBelow(text: string, { start, end }: Range, { text: copy, context }: StoryTag) {
  if (!startsLine(text, start)) return insertion(end, copy)
  // A comment that ends the original's line stays on that line. The blank line keeps it from describing the copy.
  const [comment = ''] = /^[ \t]*<!--(?:(?!-->).)*-->(?=[ \t]*[\r\n])/.exec(text.slice(end)) ?? []
  const gaps = [text.slice(startOfGap(text, start), start), /^\s*/.exec(text.slice(end))![0]]
  const isSetOff = comment || gaps.some((gap) => normalizeText(gap).split('\n').length > 2)
  return insertion(end + comment.length, context.newline.repeat(isSetOff ? 2 : 1) + context.margin + copy)
}
