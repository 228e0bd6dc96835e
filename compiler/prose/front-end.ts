import type { CompileOptions, StoryFile } from '../stories/model'
import type { SourceText } from '../text/source-text'
import { readVueStories } from '../emit/vue-story-file'
import type { PageFileBuild } from './build-model'
import { FenceSfc } from './fence-sfc'
import { readMarkdown } from './markdown/read'
import { asSfc } from './markup'
import { readMdx } from './mdx/read'
import { keepWhatStoriesUse } from './mdx/story-code'
import type { Prose, ProseStory } from './model'
import { namesDeclaredBy } from './module'
import { formatOf, parsePage } from './parse'
import type { ParsedPage } from './sections'
import { checkDirectives } from './template-check'
import { translate } from './translate'
import { withoutQuoteMarks } from './tree'
import { inWordsOf } from './wording'

/** The front end of `*.stories.mdx` and `*.stories.md`. It hands their stories on to that of `*.stories.vue`. */
export function readProseStories(page: SourceText, options: CompileOptions): StoryFile {
  const format = formatOf(page)
  const parsed = parsePage(page)
  const { tree, bodies } = parsed
  const source = withoutQuoteMarks(page, tree)
  return inWordsOf(format, () => {
    const prose = format === 'md' ? readMarkdown(source, tree) : readMdx(source, tree, bodies)
    const fences = new Map<ProseStory, FenceSfc>()
    for (const story of prose.stories) {
      if (story.body?.kind === 'sfc') fences.set(story, new FenceSfc(prose.module, story.body.content))
    }
    if (format === 'mdx') keepWhatStoriesUse(prose, fences)

    const file = readVueStories(translate(prose, fences), options)
    const { stories } = prose
    stories.forEach(({ idPart, body }, index) => {
      const story = file.stories[index]!
      story.idPart = idPart ?? story.idPart
      story.hasPlay ||= body?.kind === 'value' && !!body.hasPlay
    })

    return {
      ...file,
      tags: [...file.tags, 'autodocs'],
      hasPage: true,
      idAdvice: format === 'md' ? 'Give it another name, as in ```vue story: Other.' : undefined,
      warnings: [...prose.warnings, ...file.warnings.filter(({ code }) => code !== 'NO_STORIES')],
      build: () => inWordsOf(format, () => build(page, parsed, file, prose, fences, options)),
    }
  })
}

function build(
  page: SourceText,
  parsed: ParsedPage,
  file: StoryFile,
  { stories, module }: Prose,
  fences: Map<ProseStory, FenceSfc>,
  options: CompileOptions,
): PageFileBuild {
  const built = file.build()
  const exportNames = new Map<number, string[]>()
  stories.forEach((story, index) => {
    const { exportName } = file.stories[index]!
    const { body, place } = story
    const sfc = body?.kind === 'markup' ? asSfc(module.source, body.markup) : fences.get(story)?.source
    if (sfc) checkDirectives(sfc)
    exportNames.set(place.start, [...(exportNames.get(place.start) ?? []), exportName])
    Object.assign(built.stories[index]!, {
      fence: fences.get(story)?.describe(exportName, options),
      excerpt: body?.kind === 'value' ? body.excerpt : undefined,
    })
  })
  return {
    ...built,
    hasExports: false,
    page,
    prose: {
      exportNames,
      sharedExports: module.moved.flatMap(namesDeclaredBy),
      movedStatements: module.moved.map(({ start }) => start!),
      takeTree: onlyOnce(parsed),
    },
    fences: Array.from(fences.values(), (fence) => () => fence.compiled()),
  }
}

function onlyOnce<Value>(value: Value | undefined): () => Value | undefined {
  return () => {
    const taken = value
    value = undefined
    return taken
  }
}
