// Checks a new file before it is written: it compiles, and has the stories of the old one.
import { isEqual } from 'lodash'
import { compileScript } from 'vue/compiler-sfc'
import { assertValidDirectives } from '../../compiler/formats/prose/template-check'
import { parseSfc } from '../../compiler/sfc/parse-sfc'
import { VueSfcError } from '../../contract/error'
import { compilePage } from '../../compiler/formats/prose/page/compile'
import { identify } from '../../compiler/model/identities'
import type { StoryFile } from '../../compiler/model/model'
import type { SourceText } from '../../compiler/text/source-text'
import { readStoryFile } from '../../host/read-story-file'
import { leave, type Conversion, type IndexedStory } from './conversion'

/** Stands for the title that Storybook makes from a path. A file's extension is no part of that. */
export const makeTitle = (title?: string) => title || 'From the path'

/** Gives the descriptions that readers will see. An error points to a line of `old`, the file that the user can edit. */
export async function checkNewFile(old: SourceText, made: SourceText, index: Conversion['index']) {
  const { file, built } = assertCompiles(old, made)
  if (built.page) await assertPageCompiles(file).catch((error) => leaveFor(error, old, made))
  if (index) assertSameIndex(old, file, index)
  return { descriptions: [built, ...built.stories].flatMap(({ description }) => description ?? []) }
}

/** Compiles the stories of a new file, without its docs page. */
export function assertCompiles(old: SourceText, made: SourceText) {
  try {
    const file = readStoryFile(made, { packageImports: {} })
    identify(file, makeTitle)
    const built = file.build()
    for (const source of [built.sfc, ...(built.fences ?? []).map((fence) => fence())])
      assertVueCompiles(source)
    return { file, built }
  } catch (error) {
    leaveFor(error, old, made)
  }
}

/** The new file is never written, so an error in it is shown at the same code in the old file. */
function leaveFor(error: unknown, old: SourceText, { text }: SourceText): never {
  if (!(error instanceof VueSfcError)) throw error
  const line = text.split('\n')[(error.place?.line ?? 0) - 1]?.trim() ?? ''
  const at = [line, line.replace(/^<\w+ |\/?>$/g, ''), /\S+="[^"]*"/.exec(line)?.[0] ?? line]
    .map((it) => old.text.indexOf(it))
    .find((it) => it >= 0)
  const place = line && at === undefined ? ` at “${line}”` : ''
  leave(old, at ?? 0, `The new file would not compile${place}. ${error.problem}`, error.fix)
}

/** Vue's first complaint about the template of one of the user's components, such as `<template functional>`. */
export function templateErrorIn(source: SourceText): VueSfcError | undefined {
  const { descriptor, error } = parseSfc(source)
  try {
    if (!error) assertValidDirectives(source, descriptor.template)
    return error
  } catch (error) {
    return error as VueSfcError
  }
}

function assertVueCompiles(source: SourceText): void {
  const { descriptor, error } = parseSfc(source)
  if (error) throw error
  try {
    if (!descriptor.scriptSetup) return assertValidDirectives(source, descriptor.template)
    const inlineTemplate = (descriptor.template?.lang ?? 'html') === 'html'
    compileScript(descriptor, { id: 'check', sourceMap: false, inlineTemplate })
  } catch (error) {
    if (error instanceof VueSfcError) throw error
    const [message = ''] = String(Object(error).message ?? error).split('\n')
    const problem = message.replace(/^\[.*?\] /, '').replace(/\.?$/, '.')
    throw source.error(
      'SYNTAX_ERROR',
      Object(error).loc?.start?.offset ?? 0,
      problem,
      'Correct that in the old file.',
    )
  }
}

async function assertPageCompiles(file: StoryFile): Promise<void> {
  const { path } = file.source
  await compilePage(file, {
    blocks: 'blocks',
    runtime: 'runtime',
    stories: path,
    sfc: path,
    path,
    asset: () => undefined,
    warn() {},
  })
}

/** Storybook adds this tag where it sees a play function. It misses a method and one that a spread brings, and we do not. */
export const PLAY_TAG = 'play-fn'

function assertSameIndex(old: SourceText, file: StoryFile, before: IndexedStory[]): void {
  const { stories } = identify(file, makeTitle)
  const setOf = (value?: string | string[]) => new Set([value].flat())
  for (const [at, story] of before.entries()) {
    const { name, exportName, tags = [], hasPlay } = file.stories[at] ?? {}
    const play = hasPlay && story.tags.includes(PLAY_TAG) ? [PLAY_TAG] : []
    const after = { ...stories[at], name, exportName, tags: [...file.tags, ...tags, ...play] }
    const key = (['exportName', 'id', 'title', 'name', 'tags'] as const).find(
      (it) => !isEqual(setOf(story[it]), setOf(after[it])),
    )
    if (!key) continue
    const problem = `The ${key} of “${story.name}” would change from “${story[key]}” to “${after[key] ?? ''}”.`
    leave(
      old,
      Math.max(0, old.text.indexOf(story.exportName)),
      problem,
      'Write that field as plain text in the old file.',
    )
  }
}
