import type { CompileOptions } from '../../../contract/compile-options'
import { Scripts } from '../../js/scripts'
import { readBody } from '../../model/body'
import type { StoryInput } from '../../model/input'
import { assertHoldsNoTag, type StoryNode } from '../../model/outline'
import { parseSfc } from '../../sfc/parse-sfc'
import { namesUsedByTemplate } from '../../sfc/template-names'
import { SourceText } from '../../text/source-text'
import { TextBuilder } from '../../text/text-builder'
import { FenceSfc } from './fence-sfc'
import { asIgnored } from './ignored'
import { withMarkedTemplates } from './mark-templates'
import { writeTemplate } from './markup'
import { keepWhatStoriesUse } from './mdx/story-code'
import type { Prose, ProseField, ProseStory } from './model'
import { formatOf } from './parse'
import { fenceName, fieldsInScript, writeScripts } from './script'

interface ProseInput extends StoryInput {
  outline: StoryNode[]
  fences: FenceSfc[]
}

/** Puts the markup and the code of a page's stories into one SFC, and describes the stories to the analysis. */
export function proseInput(page: SourceText, prose: Prose, options: CompileOptions): ProseInput {
  const { module, stories, meta, warnings, wording } = prose
  const out = new TextBuilder(module.source)
  const template = writeTemplate(out, module.source, stories)

  const fences = new Map<ProseStory, FenceSfc>()
  for (const story of stories) {
    if (story.body?.kind === 'sfc') fences.set(story, new FenceSfc(module, story.body.content))
  }
  warnings.push(...[...fences.values()].flatMap((fence) => fence.warnings()))
  const borrowed = [...fences.values()].flatMap((fence) => fence.borrowed)
  if (formatOf(page) === 'mdx') {
    const markup = template.elements.flatMap(({ children }) => children)
    keepWhatStoriesUse(prose, [...namesUsedByTemplate(template.source, markup), ...borrowed])
  }

  let fenceCount = 0
  const storyFields = stories.map(({ fields, body, place: at }): ProseField[] => {
    if (body?.kind === 'value') {
      const code = ['[(', ...body.code, `\n), { ${body.components?.join(', ') ?? ''} }]`]
      return [...fields, { isStoryValue: true, at, code }]
    }
    return body?.kind === 'sfc' ? [...fields, { name: 'story', at, code: [fenceName(fenceCount++)] }] : fields
  })
  const constants = writeScripts(out, module, [...fences.keys()], [...meta, ...storyFields.flat()])

  const { length } = template.source.text
  const source = withMarkedTemplates(out.build(), length, module.isTypeScript ? 'ts' : 'js', options)
  // The template is parsed already. Spaces in its place keep the offsets of the scripts.
  const onlyScripts = new SourceText(
    source.path,
    ' '.repeat(length) + source.text.slice(length),
    source.origin,
  )
  const descriptor = { ...parseSfc(onlyScripts).descriptor, source: source.text, template: template.block }
  const scripts = Scripts.ofSfc(source, descriptor)

  const outline = stories.map((story, index): StoryNode => {
    const element = template.elements[index]!
    const fence = fences.get(story)
    const value = story.body?.kind === 'value' ? story.body : undefined
    // In a story without a setup, `state` is a name like any other, which the page may declare.
    const hasSetup = [...meta, ...story.fields].some(({ name }) => name === 'setup')
    assertHoldsNoTag({ source, scripts, wording }, element, 'a story')
    return {
      kind: 'Story',
      element,
      fields: fieldsInScript(scripts, constants, storyFields[index]!),
      body: readBody(source, element, ['args', 'context', ...(hasSetup ? ['state'] : [])]),
      idPart: story.idPart,
      hasPlay: value?.hasPlay,
      fence,
      ownCode: (name) => ({
        fence: fence?.describe(name, options),
        pageNames: fence && namesInCommon(fence, scripts),
        excerpt: value?.excerpt,
      }),
    }
  })
  return {
    source,
    descriptor,
    scripts,
    outline,
    fileFields: fieldsInScript(scripts, constants, meta),
    extraBindings: borrowed,
    hasExports: false,
    page,
    warnings,
    wording,
    // The default export of a Markdown page is a CSF meta, in which Storybook has always ignored what it does not know.
    ignoreField: (error) => warnings.push(asIgnored(error)),
    fences: [...fences.values()],
  }
}

/** The names that a fence takes from its page, and those that both import from the same place. */
function namesInCommon(fence: FenceSfc, page: Scripts): string[] {
  const imports = [...fence.scripts.imports].filter(
    ([name, { from, imported }]) => page.imports.has(name) && page.exportOf(name, from) === imported,
  )
  return [...fence.borrowed, ...imports.map(([name]) => name)]
}
