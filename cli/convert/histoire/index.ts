// Converts a `.story.vue` file of Histoire to a `.stories.vue` file.
import type { ElementNode } from '@vue/compiler-core'
import { isEqual, uniqWith } from 'lodash'
import type { SFCDescriptor } from 'vue/compiler-sfc'
import { isCallOfName } from '../../../compiler/sfc/parse-script'
import { outerRange, parseSfc, rangeOf } from '../../../compiler/sfc/parse-sfc'
import { Scripts } from '../../../compiler/sfc/scripts'
import { elementsIn, tagNameRange } from '../../../compiler/sfc/template'
import { namesUsedByTemplate } from '../../../compiler/sfc/template-names'
import { SourceText } from '../../../compiler/text/source-text'
import type { Edit } from '../../../compiler/text/text-builder'
import {
  edited,
  indentationAt,
  objectCode,
  onOneLine,
  paragraphs,
  quoted,
  rangeWithComments,
  removal,
  styleOf,
  withRealBreaks,
} from '../code'
import { leave, noteAt, type Conversion } from '../conversion'
import { importEdits, namesUsedIn, withoutLeftovers, withTidyScripts } from '../imports'
import { asMdx } from '../markdown'
import { StoryTitles } from '../story-titles'
import { attribute, element } from '../tags'
import { argTypesOf } from './controls'
import { logEventEdits } from './log-event'
import { propsOf } from './props'
import { scriptArgsOf } from './state'
import {
  assertWrapperIsStateless,
  contentOf,
  isTag,
  noteUncarried,
  slotOf,
  storyOf,
  WITH_APP,
  type VariantContext,
} from './variants'

export interface HistoireOptions {
  /** The titles of the groups in Histoire's configuration, by id. */
  groups?: Map<string, string>
  /** The text of the `.story.md` file beside the story. */
  markdown?: string
  /** The module that has `action` in the project's Storybook. */
  actions?: string
  dropSource?: boolean
}

/** Histoire's group `top` has no heading. */
export const titleInGroup = (title: string, group: string | undefined, groups?: Map<string, string>) =>
  [group && (groups?.get(group) ?? (group === 'top' ? '' : group)), title].filter(Boolean).join('/')

export function convertHistoire(source: SourceText, options: HistoireOptions = {}): Conversion {
  const { descriptor, error } = parseSfc(source)
  if (error) throw error
  const scripts = new Scripts(source, descriptor)
  const markup = descriptor.template?.ast?.children ?? []
  const [story, second] = elementsIn(markup).filter((it) => isTag(it, 'Story'))
  if (!story || second || !markup.includes(story))
    leave(
      source,
      second ? tagNameRange(second) : 0,
      'The root of the template is not one <Story>, in HTML.',
      'Make it one.',
    )

  const exposed = scripts.units.find(
    ({ node }) =>
      node.type === 'ExpressionStatement' &&
      isCallOfName(node.expression) &&
      node.expression.callee.name === 'defineExpose',
  )
  const variants = elementsIn(story.children).filter((it) => isTag(it, 'Variant'))
  const controls = [story, ...variants].flatMap((it) => slotOf(it, 'controls') ?? [])
  const hasInitState = [story, ...variants].some((it) => propsOf(source, it).has('initState'))
  const context: VariantContext = {
    source,
    scripts,
    story,
    style: styleOf(source.text),
    notes: [],
    scriptArgs: hasInitState
      ? new Map()
      : scriptArgsOf(source, scripts, descriptor, {
          stories: variants.length > 0 ? variants : [story],
          controls,
          exposed,
        }),
    edits: logEventEdits(source, scripts, markup, options.actions ?? 'storybook/actions'),
    fromVue: new Set(),
    titles: new StoryTitles(),
    constants: [],
    dropSource: options.dropSource,
  }
  const { style, scriptArgs, notes } = context
  const placed = (node: ElementNode, code: string): Edit => ({
    ...rangeOf(node),
    text: code.replace(/\n(?=.)/g, `\n${indentationAt(source.text, rangeOf(node).start)}`),
  })
  for (const tag of [story, ...variants]) noteUncarried(context, tag)
  if (variants.length > 0) assertWrapperIsStateless(context, variants)
  const hasStories = !propsOf(source, story).has('docsOnly')
  const content = !hasStories
    ? undefined
    : variants.length > 0
      ? contentOf(
          context,
          story,
          variants.map((it) => placed(it, storyOf(context, it))),
        )
      : storyOf(context, story)
  const stories = element('Stories', fileAttributes(context, variants.length > 0, options), content, style)

  const gone = [
    ...[...scriptArgs.values()].map(({ unit }) => unit),
    ...(exposed && scriptArgs.size > 0 ? [exposed] : []),
  ]
  const docs = docsEdits(source, descriptor, options.markdown)
  if (options.markdown !== undefined || docs.length > 0)
    for (const { index } of source.text.matchAll(/\)\{id=|\.story\.\w+\?variantId=/g))
      notes.push(noteAt(source, index, 'This link has syntax that only Histoire reads.'))
  const edits = [
    placed(story, stories),
    ...context.edits,
    ...gone.map(({ statement }) => removal(source.text, rangeWithComments(source.text, statement))),
    ...scriptEdits(context),
    ...docs,
  ]
  const wereUsed = new Set([...namesUsedIn(scripts), ...namesUsedByTemplate(source, markup)])
  const draft = new SourceText(source.path, `${withRealBreaks(edited(source.text, edits)).trim()}\n`)
  const text = withTidyScripts(source.path, withoutLeftovers(draft, wereUsed))
  return { text, notes: uniqWith(notes, isEqual) }
}

function fileAttributes(
  context: VariantContext,
  hasVariants: boolean,
  { groups }: HistoireOptions,
): string[] {
  const { source, scripts, story, scriptArgs, style } = context
  const props = propsOf(source, story)
  const [title, group, id] = ['title', 'group', 'id'].map((it) => props.get(it))
  if (group?.expression)
    leave(source, rangeOf(group.node), 'This group is only known when the file runs.', 'Write it as text.')
  const name = source.baseName.replace(/\.story\.vue$/, '')
  const prefix = titleInGroup('', group?.text, groups)
  const [component] =
    [...scripts.imports].find(
      ([, { from, imported }]) => imported === 'default' && from.endsWith(`/${name}.vue`),
    ) ?? []
  const values = [...scriptArgs.values()]
  const args =
    values[0]?.path === 'args'
      ? values[0].code
      : onOneLine(
          objectCode(
            values.map(({ code }) => code),
            style,
          ),
        )
  const argOf = (model: string) =>
    /^args\.([\w$]+)$/.exec(model.replace(/^[\w$]+/, (root) => scriptArgs.get(root)?.path ?? ''))?.[1]
  const controls = hasVariants && values.length > 0 ? slotOf(story, 'controls') : undefined
  const argTypes = argTypesOf(context, controls, argOf)
  return [
    title?.expression
      ? attribute(':title', prefix ? `${quoted(`${prefix}/`)} + (${title.code})` : title.code)
      : attribute('title', titleInGroup(title?.text || name, group?.text, groups)),
    ...(id ? [source.slice(rangeOf(id.node))] : []),
    ...(component && scripts.setup ? [`:component="${component}"`] : []),
    ...(values.length > 0 ? [attribute(':args', args)] : []),
    ...(argTypes.length > 0 ? [attribute(':arg-types', onOneLine(objectCode(argTypes, style)))] : []),
  ]
}

/** Imports what the new markup takes from Vue, and declares the decorator for `setupApp`. */
function scriptEdits({ source, scripts, story, fromVue, constants, style }: VariantContext): Edit[] {
  if (fromVue.size === 0 && constants.length === 0) return []
  if (scripts.defaultExport)
    leave(
      source,
      tagNameRange(story),
      'This initState, setupApp or #source needs <script setup>.',
      'Write the script as that.',
    )
  const script = scripts.setup ?? scripts.plain
  const isTypeScript = !!script?.block.lang?.startsWith('ts')
  const lines = [
    '/** A decorator that sets up the Vue app of a story. */',
    `const ${WITH_APP} = (setUp${isTypeScript ? ': (context: { app: App }) => void' : ''}) => () => ({`,
    `${style.indent}setup: () => void setUp({ app: getCurrentInstance()${isTypeScript ? '!' : ''}.appContext.app }),`,
    `${style.indent}template: '<story />',`,
    `})${style.semicolon}`,
  ]
  const decorator = fromVue.has('getCurrentInstance') ? lines.join('\n') : ''
  const wanted = [
    { from: 'vue', names: decorator && isTypeScript ? ['App'] : [], isType: true },
    { from: 'vue', names: [...fromVue] },
  ]
  if (!script) {
    const code = paragraphs([
      fromVue.size > 0 && `import { ${[...fromVue].join(', ')} } from 'vue'`,
      decorator,
      ...constants,
    ])
    return [{ start: 0, end: 0, text: `<script setup>\n${code}\n</script>\n\n` }]
  }
  const { start, end } = rangeOf(script.block)
  const imports = importEdits(source.text, { ...script.program, start }, wanted, style)
  return [...imports, { start: end, end, text: `\n${paragraphs([decorator, ...constants])}\n` }]
}

/** Our `<docs>` block is MDX. As in Histoire, a Markdown file beside the story is its page. */
function docsEdits(source: SourceText, { customBlocks }: SFCDescriptor, markdown?: string): Edit[] {
  const docs = customBlocks.find(({ type }) => type === 'docs')
  if (!docs && markdown === undefined) return []
  const text = paragraphs([markdown?.trim(), docs?.content.trim()])
  const block = `<docs lang="md">\n${asMdx(text)}\n</docs>`
  if (docs?.src || text.includes('</docs'))
    leave(
      source,
      0,
      'These docs cannot stand in a <docs> block.',
      'Write them in the block itself, with no </docs> inside.',
    )
  const end = source.text.length
  return [
    docs
      ? { ...outerRange(source, docs), text: block }
      : { start: source.text.trimEnd().length, end, text: `\n\n${block}` },
  ]
}
