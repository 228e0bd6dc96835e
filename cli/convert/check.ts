// Checks a new file before it is written: it compiles, and has the stories of the old one.
import { isEqual } from 'lodash'
import { compileScript, compileTemplate, parse, parseCache } from 'vue/compiler-sfc'
import { VueSfcError } from '../../contract/error'
import { compilePage } from '../../compiler/prose/page/compile'
import { identify } from '../../compiler/stories/identities'
import type { StoryFile } from '../../compiler/stories/model'
import { SourceText } from '../../compiler/text/source-text'
import { readStoryFile } from '../../host/read-story-file'
import { leave, type Conversion, type IndexedStory } from './conversion'

/** Stands for the title that Storybook makes from a path. A file's extension is no part of that. */
export const makeTitle = (title?: string) => title || 'From the path'

/** `path` is the path of the new file. An error points to a line of `old`, the file that the user can edit. */
export async function assertSound(old: SourceText, path: string, { text, index }: Conversion): Promise<void> {
  const file = await withErrorsIn(old, text, async () => {
    const file = readStoryFile(new SourceText(path, text), { packageImports: {} })
    identify(file, makeTitle)
    const { sfc, fences = [], page } = file.build()
    for (const source of [sfc, ...fences.map((fence) => fence())]) assertVueCompiles(source)
    if (page) await assertPageCompiles(file)
    return file
  })
  if (index) assertSameIndex(old, file, index)
}

/** The new file is never written, so an error in it is shown at the same code in the old file. */
async function withErrorsIn<T>(old: SourceText, text: string, run: () => T | Promise<T>): Promise<T> {
  try {
    return await run()
  } catch (error) {
    if (!(error instanceof VueSfcError)) throw error
    const line = text.split('\n')[(error.place?.line ?? 0) - 1]?.trim() ?? ''
    const at = [line, line.replace(/^<\w+ |\/?>$/g, ''), /\S+="[^"]*"/.exec(line)?.[0] ?? line]
      .map((it) => old.text.indexOf(it))
      .find((it) => it >= 0)
    leave(
      old,
      at ?? 0,
      `The new file would not compile${line && at === undefined ? ` at “${line}”` : ''}. ${error.problem}`,
      error.fix,
    )
  }
}

/** Vue's first complaint about the template of one of the user's components, such as `<template functional>`. */
export function templateErrorIn(source: SourceText): VueSfcError | undefined {
  try {
    assertVueCompiles(source, { withScripts: false })
  } catch (error) {
    return error as VueSfcError
  }
}

function assertVueCompiles(source: SourceText, { withScripts = true } = {}): void {
  const { descriptor, errors } = parse(source.text, { filename: source.path, sourceMap: false })
  parseCache.clear()
  const { template, script, scriptSetup } = descriptor
  try {
    if (errors[0]) throw errors[0]
    const isHtml = template && (template.lang ?? 'html') === 'html'
    if (withScripts && (script ?? scriptSetup))
      compileScript(descriptor, { id: 'check', sourceMap: false, inlineTemplate: !!isHtml })
    // The template of a <script setup> was compiled with that script.
    if ((withScripts && scriptSetup) || !isHtml) return
    const expressionPlugins = (script ?? scriptSetup)?.lang?.startsWith('ts') ? ['typescript' as const] : []
    const options = { id: 'check', filename: source.path, source: template.content, ast: template.ast }
    const [error] = compileTemplate({
      ...options,
      compilerOptions: { expressionPlugins, sourceMap: false },
    }).errors
    if (error) throw error
  } catch (error) {
    const [message = ''] = String(Object(error).message ?? error).split('\n')
    const at = Object(error).loc?.start?.offset ?? 0
    throw source.error(
      'SYNTAX_ERROR',
      at,
      message.replace(/^\[.*?\] /, '').replace(/\.?$/, '.'),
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
const PLAY_TAG = 'play-fn'

function assertSameIndex(old: SourceText, file: StoryFile, before: IndexedStory[]): void {
  const { stories } = identify(file, makeTitle)
  const after = file.stories.map(({ name, exportName, tags, hasPlay }, at): IndexedStory => {
    const { id, title } = stories[at]!
    const hadPlay = before[at]?.tags.includes(PLAY_TAG)
    return {
      id,
      title,
      name,
      exportName,
      tags: [...file.tags, ...tags, ...(hasPlay && hadPlay ? [PLAY_TAG] : [])],
    }
  })
  const setOf = (value?: string | string[]) => new Set([value].flat())
  for (const [at, story] of before.entries()) {
    const key = (['exportName', 'id', 'title', 'name', 'tags'] as const).find(
      (it) => !isEqual(setOf(story[it]), setOf(after[at]?.[it])),
    )
    if (!key) continue
    const problem = `The ${key} of “${story.name}” would change from “${story[key]}” to “${after[at]?.[key] ?? ''}”.`
    leave(
      old,
      Math.max(0, old.text.indexOf(story.exportName)),
      problem,
      'Write that field as plain text in the old file.',
    )
  }
}
