import type { SFCDescriptor } from 'vue/compiler-sfc'
import { PACKAGE } from '../../../contract/public-names'
import { Scripts } from '../../js/scripts'
import type { StoryInput } from '../../model/input'
import { isUnbound } from '../../model/lifting'
import { Outliner } from '../../model/outline'
import { assertStoryCountEarly } from '../../model/story-limit'
import type { Wording } from '../../model/wording'
import { outerRange, parseSfc, rangeOf } from '../../sfc/parse-sfc'
import { elementsIn, tagNameRange } from '../../sfc/template'
import type { SourceText } from '../../text/source-text'
import { TextBuilder } from '../../text/text-builder'

const WORDING: Wording = {
  fileTag: '<Stories>',
  codeField: (name) => `:${name}`,
  textExample: (name) => `${name}="Primary"`,
  tagsExample: `:tags="['beta']"`,
  giveContent: 'Give it markup or :story, or set the component: defineMeta({ component }).',
  useArgs: 'Add v-slot="{ args }" and use them.',
  giveOtherId: 'Give it an id of its own, such as id="Other".',
  moveTagOut: 'Move it out. To group stories, use <Chapter>.',
}

/** Reads a `*.stories.vue` file. */
export function readVueInput(source: SourceText): StoryInput {
  assertStoryCountEarly(source)
  const { descriptor, error } = parseSfc(source)
  if (error) throw error
  assertValidBlocks(source, descriptor)
  const scripts = Scripts.ofSfc(source, descriptor)
  assertNoVariant(source, descriptor, scripts)
  const docs = descriptor.customBlocks.find(({ type }) => type === 'docs')
  return {
    source,
    descriptor,
    scripts,
    outline: new Outliner({ source, scripts, wording: WORDING }).outline(
      descriptor.template?.ast?.children ?? [],
    ),
    hasExports: !!scripts.plain?.program.body.some(({ type }) => /^Export(Named|All)Declaration$/.test(type)),
    page: docs && new TextBuilder(source).copy(rangeOf(docs)).build(),
    wording: WORDING,
  }
}

/** Histoire has a `<Story>` too, so its file would compile, as one story that shows an unknown tag. */
function assertNoVariant(source: SourceText, { template }: SFCDescriptor, scripts: Scripts): void {
  if (!template?.content.includes('<Variant') || !isUnbound(scripts, 'Variant')) return
  const variant = elementsIn(template.ast?.children ?? []).find(({ tag }) => tag === 'Variant')
  if (!variant) return
  const fix = `Name the file *.story.vue, and run: npx ${PACKAGE} migrate --from histoire`
  throw source.error('HISTOIRE_STORY', tagNameRange(variant), '<Variant> is a tag of Histoire.', fix)
}

function assertValidBlocks(
  source: SourceText,
  { template, customBlocks, script, scriptSetup }: SFCDescriptor,
): void {
  if (template && (template.src || (template.lang ?? 'html') !== 'html')) {
    throw source.error(
      'TEMPLATE_NOT_HTML',
      outerRange(source, template),
      'The template of a *.stories.vue file must be HTML, and in the file.',
      'Move it to a *.story.vue file, where Pug and src both work, and show that with <Story :story="…" />.',
    )
  }
  if (script && scriptSetup && script.lang !== scriptSetup.lang) {
    const problem = 'Both scripts must have the same lang.'
    throw source.error(
      'SYNTAX_ERROR',
      outerRange(source, scriptSetup),
      problem,
      'Give both the same, or none.',
    )
  }
  const [docs, second] = customBlocks.filter(({ type }) => type === 'docs')
  if (docs && (docs.src || !/^(mdx?|markdown)$/.test(docs.lang ?? 'md'))) {
    const fix = 'Write <docs lang="md">. To show another file, import it there: <Markdown>{text}</Markdown>.'
    throw source.error(
      'INVALID_FIELD',
      outerRange(source, docs),
      'A <docs> block is MDX, and in the file.',
      fix,
    )
  }
  if (second) {
    throw source.error(
      'DUPLICATE_BLOCK',
      outerRange(source, second),
      'A file has one <docs> block.',
      'Join them.',
    )
  }
}
