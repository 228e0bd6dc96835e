import type { CompileOptions } from '../../../contract/compile-options'
import { storyFileOf } from '../../emit/story-file'
import type { StoryFile } from '../../model/model'
import type { SourceText } from '../../text/source-text'
import type { PageFileBuild } from './build-model'
import { readMarkdown } from './markdown/read'
import { readMdx } from './mdx/read'
import { formatOf, parsePage, type ParsedPage } from './parse'
import { proseInput } from './story-input'
import { assertValidDirectives } from './template-check'
import { withoutQuoteMarks } from './tree'

/** The front end of `*.stories.mdx` and `*.stories.md`. */
export function readProseStories(page: SourceText, options: CompileOptions): StoryFile {
  let parsed: ParsedPage | undefined = parsePage(page)
  const { tree, bodies } = parsed
  const source = withoutQuoteMarks(page, tree)
  const prose = formatOf(page) === 'md' ? readMarkdown(source, tree) : readMdx(source, tree, bodies)
  prose.warnings.push(...parsed.warnings)
  const input = proseInput(page, prose, options)
  const file = storyFileOf(input, options)

  function takeTree(): ParsedPage | undefined {
    const taken = parsed
    parsed = undefined
    return taken
  }

  function build(): PageFileBuild {
    for (const { body } of input.outline)
      if (body) assertValidDirectives(input.source, input.descriptor.template, body.nodes)
    for (const { source, descriptor } of input.fences) assertValidDirectives(source, descriptor.template)
    const exportNames = new Map<number, string[]>()
    prose.stories.forEach(({ place: { start } }, index) => {
      exportNames.set(start, [...(exportNames.get(start) ?? []), file.stories[index]!.exportName])
    })
    return {
      ...file.build(),
      isStorybook6Page: prose.isStorybook6Page,
      fences: input.fences.map((fence) => () => fence.compiled()),
      prose: { exportNames, moved: prose.module.moved, takeTree },
    }
  }

  return { ...file, build }
}
