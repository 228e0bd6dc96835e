import type { SFCDescriptor } from 'vue/compiler-sfc'
import { findMacroCalls, type MacroCall } from '../sfc/macros'
import { outerRange, parseSfc } from '../sfc/parse-sfc'
import { Scripts } from '../sfc/scripts'
import { StaticEvaluator } from '../sfc/static-value'
import type { SourceText } from '../text/source-text'
import { macroField, objectsFirst } from './fields'
import { lift, type Lifting } from './lifting'
import { Outliner, type OutlineNode } from './outline'
import { refuseCrowdedFile } from './story-limit'
import { findStories, type StoryTree } from './story-tree'
import { checkArgsAreBound } from './unbound-args'

/** All that is known of a `.stories.vue` text once it has been read. */
export interface Analysis {
  source: SourceText
  descriptor: SFCDescriptor
  scripts: Scripts
  macros: MacroCall[]
  outline: OutlineNode[]
  tree: StoryTree
  lifting: Lifting
}

export function analyze(source: SourceText): Analysis {
  refuseCrowdedFile(source)
  const { descriptor, error } = parseSfc(source)
  if (error) throw error
  checkBlocks(source, descriptor)
  const scripts = new Scripts(source, descriptor)
  const macros = findMacroCalls(source, scripts)
  const outline = new Outliner(source, scripts).outline(descriptor.template?.ast?.children ?? [])
  const macroFields = objectsFirst(macros.filter(({ isBare }) => isBare).map(macroField))
  const tree = findStories(source, new StaticEvaluator(scripts), outline, macroFields)
  checkArgsAreBound(source, scripts, outline)
  return { source, descriptor, scripts, macros, outline, tree, lifting: lift(source, scripts, tree) }
}

function checkBlocks(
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
