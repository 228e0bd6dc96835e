import { sanitize } from 'storybook/internal/csf'
import type { CompileOptions, StoryFile, StoryFileBuild } from '../model'
import type { SourceText } from '../source-text'
import { readVueStories } from '../vue/front-end'
import { FenceSfc } from './fence-sfc'
import { readMarkdown } from './markdown/read'
import { readMdx } from './mdx/read'
import { keepWhatStoriesUse } from './mdx/story-code'
import { textField, type Embed, type Prose, type ProseStory } from './model'
import { formatOf, parsePage } from './parse'
import { translate } from './translate'
import { withoutQuoteMarks } from './tree'
import { inWordsOf } from './wording'

/** The front end of `*.stories.mdx` and `*.stories.md`. It hands their stories on to that of `*.stories.vue`. */
export function readProseStories(page: SourceText, options: CompileOptions): StoryFile {
  const format = formatOf(page)
  const { tree, bodies } = parsePage(page)
  const source = withoutQuoteMarks(page, tree)
  return inWordsOf(format, () => {
    const prose = format === 'md' ? readMarkdown(source, tree) : readMdx(source, tree, bodies)
    const fences = new Map<ProseStory, FenceSfc>()
    for (const story of prose.stories) {
      if (story.body?.kind === 'sfc') fences.set(story, new FenceSfc(prose.module, story.body.content))
    }
    if (format === 'mdx') keepWhatStoriesUse(prose, fences)

    let file = readVueStories(translate(prose, fences), options)
    const { stories } = prose
    if (stories.length === 0 && prose.embeds.some((embed) => mayShareTitle(embed, file))) {
      file = readVueStories(translate({ ...prose, stories: [STAND_IN] }, fences), options)
    }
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
      build: () => inWordsOf(format, () => build(page, file, prose, fences, options)),
    }
  })
}

function build(
  page: SourceText,
  file: StoryFile,
  { stories, module }: Prose,
  fences: Map<ProseStory, FenceSfc>,
  options: CompileOptions,
): StoryFileBuild {
  const built = file.build()
  const exportNames = new Map<number, string[]>()
  stories.forEach((story, index) => {
    const { exportName } = file.stories[index]!
    const { body, place } = story
    exportNames.set(place.start, [...(exportNames.get(place.start) ?? []), exportName])
    Object.assign(built.stories[index]!, {
      fence: fences.get(story)?.describe(exportName, options),
      excerpt: body?.kind === 'value' ? body.excerpt : undefined,
    })
  })
  return {
    ...built,
    page,
    prose: { exportNames, sharedExports: module.sharedExports },
    fences: Array.from(fences.values(), (fence) => () => fence.compiled()),
  }
}

function mayShareTitle({ id }: Embed, { title, id: ownId }: StoryFile): boolean {
  const own = ownId ?? title
  return id === undefined || own === undefined || id.split('--')[0]!.endsWith(sanitize(own))
}

const START = { start: 0, end: 0 }

/**
 * A hidden story for a page that only shows those of another file with its title. Where that file has a docs page
 * too, Storybook merges the two, and then finds this one by a story alone.
 */
const STAND_IN: ProseStory = {
  place: START,
  fields: [
    textField('title', 'Docs page', START),
    { name: 'tags', at: START, code: [`['!dev', '!test']`] },
    { name: 'parameters', at: START, code: ['{ docsOnly: true, docs: { disable: true } }'] },
    { name: 'render', at: START, code: ['() => null'] },
  ],
}
