// Converts a `.story.vue` file of Histoire to a `.stories.vue` file.
import type { ElementNode } from '@vue/compiler-core'
import { partition } from 'lodash'
import type { SFCDescriptor } from 'vue/compiler-sfc'
import { isCallOfName } from '../../../compiler/js/parse-script'
import { outerRange, rangeOf } from '../../../compiler/sfc/parse-sfc'
import { COMMENT, elementsIn, isBlank, tagNameRange } from '../../../compiler/sfc/template'
import { namesUsedByTemplate } from '../../../compiler/sfc/template-names'
import { edited, insertion, type Edit } from '../../../compiler/text/edits'
import { indentAt } from '../../../compiler/text/indentation'
import { SourceText } from '../../../compiler/text/source-text'
import { stringCode } from '../../../contract/literal-code'
import { PACKAGE } from '../../../contract/public-names'
import {
  commentedRange,
  commentsOf,
  indent,
  objectLiteral,
  paragraphs,
  removal,
  styleOf,
  withComments,
  type Commented,
  type Style,
} from '../code'
import { isDirective } from '../comments'
import { actionAt, leave, noteAt, type Conversion } from '../conversion'
import { namesUsedIn, withScriptsFinished } from '../imports'
import { asMdx } from '../markdown'
import { readSfc } from '../markup'
import { StoryTitles } from '../story-titles'
import { attribute, element } from '../tags'
import { argTypesOf } from './controls'
import { logEventEdits } from './log-event'
import { propsOf } from './props'
import { scriptArgsOf } from './state'
import {
  assertWrapperIsStateless,
  markupInside,
  isEmpty,
  isTag,
  noteUncarried,
  slotOf,
  storyTagFor,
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
  const { descriptor, scripts, markup } = readSfc(source)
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
    text: code.replace(/\n(?=.)/g, `\n${indentAt(source.text, rangeOf(node).start)}`),
  })
  const isDocsOnly = propsOf(source, story).has('docsOnly')
  const [empty, shown] = partition(isDocsOnly ? [] : variants.length > 0 ? variants : [story], isEmpty)
  const docs = docsEdits(source, descriptor, options.markdown)
  if (empty[0] && shown.length === 0 && docs.length === 0)
    leave(source, tagNameRange(empty[0]), 'This file shows nothing.', 'Give it some markup, or remove it.')
  for (const tag of empty) notes.push(noteAt(source, rangeOf(tag), 'Left out a variant that shows nothing.'))
  for (const tag of new Set([story, ...shown])) noteUncarried(context, tag)
  if (variants.length > 0) assertWrapperIsStateless(context, variants)
  const content =
    shown[0] &&
    (shown[0] === story
      ? storyTagFor(context, story)
      : markupInside(context, story, [
          ...shown.map((it) => placed(it, storyTagFor(context, it))),
          ...empty.map((it) => removal(source.text, rangeOf(it))),
        ]))
  const stories = element('Stories', fileAttributes(context, variants.length > 0, options), content, style)

  const gone = [
    ...[...scriptArgs.values()].map(({ unit }) => unit),
    ...(exposed && scriptArgs.size > 0 ? [exposed] : []),
  ]
  if (docs.length > 0)
    for (const { index } of source.text.matchAll(/\)\{id=|\.story\.\w+\?variantId=/g))
      notes.push(actionAt(source, index, 'This link has syntax that only Histoire reads.'))
  const edits = [
    placed(story, stories),
    ...context.edits,
    ...gone.map(({ statement }) => removal(source.text, commentedRange(source.text, statement))),
    scriptEdit(context),
    ...docs,
  ]
  const wereUsed = new Set([...namesUsedIn(scripts), ...namesUsedByTemplate(source, markup)])
  const macros = context.constants.some((it) => it.startsWith('defineMeta(')) ? ['defineMeta'] : []
  const imports = [
    {
      from: 'vue',
      names: scripts.isTyped && context.fromVue.has('getCurrentInstance') ? ['App'] : [],
      isType: true,
    },
    { from: 'vue', names: [...context.fromVue] },
    // With the Options API, an import gives the markup no tag.
    {
      from: PACKAGE,
      names: scripts.plain && !scripts.setup ? [] : ['Stories', ...(content ? ['Story'] : []), ...macros],
    },
  ]
  const text = withScriptsFinished(source.path, edited(source.text, edits), { imports, wereUsed, style })
  return { text: withCommentsSetOff(new SourceText(source.path, text)), notes }
}

/** Histoire shows no comment. In a story file, one right above a tag is its description, unless a blank line parts them. */
function withCommentsSetOff(source: SourceText): string {
  const markup = readSfc(source).markup
  const edits = [markup, ...elementsIn(markup).map(({ children }) => children)].flatMap((siblings) => {
    const nodes = siblings.filter((it) => (it.type === COMMENT ? !isDirective(it.content) : !isBlank(it)))
    return nodes.flatMap((node, at): Edit[] => {
      const next = nodes[at + 1]
      if (node.type !== COMMENT || !next || !(isTag(next, 'Story') || isTag(next, 'Stories'))) return []
      const { start, end } = rangeOf(node)
      const [gap] = /^\s*/.exec(source.text.slice(end))!
      const text = `\n\n${indentAt(source.text, start)}`
      return gap.split('\n').length > 2 ? [] : [{ start: end, end: end + gap.length, text }]
    })
  })
  return edited(source.text, edits)
}

/** An attribute's code with its comments, which need lines of their own. */
function onOwnLines(value: Commented, style: Style): string {
  const code = withComments(value)
  return code === value.code ? code : `\n${indent(code, style.indent)}\n`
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
  const members = values.map(({ code, unit }) => ({ code, ...commentsOf(source.text, unit.statement) }))
  const args = values[0]?.path === 'args' ? onOwnLines(members[0]!, style) : objectLiteral(members, style)
  const controls = hasVariants && values.length > 0 ? slotOf(story, 'controls') : undefined
  const argTypes = argTypesOf(context, controls, (name) => scriptArgs.get(name)?.path)
  // State need not fit the props of the same names, and on one tag with the component it would be checked against them.
  const isOnTag = !(scripts.isTyped && values.length > 0)
  if (component && scripts.setup && !isOnTag)
    context.constants.push(`defineMeta({ component: ${component} })${style.semicolon}`)
  return [
    title?.expression
      ? attribute(':title', prefix ? `${stringCode(`${prefix}/`)} + (${title.code})` : title.code)
      : attribute('title', titleInGroup(title?.text || name, group?.text, groups)),
    ...(id ? [source.slice(rangeOf(id.node))] : []),
    ...(component && scripts.setup && isOnTag ? [`:component="${component}"`] : []),
    ...(values.length > 0 ? [attribute(':args', args)] : []),
    ...(argTypes.length > 0 ? [attribute(':arg-types', objectLiteral(argTypes, style))] : []),
  ]
}

/** Declares the constants of the new markup, and the decorator for `setupApp`. */
function scriptEdit({ source, scripts, story, fromVue, constants, style }: VariantContext): Edit {
  if (scripts.defaultExport && (fromVue.size > 0 || constants.length > 0))
    leave(
      source,
      tagNameRange(story),
      'This initState, setupApp or #source needs <script setup>.',
      'Write the script as that.',
    )
  const script = scripts.setup ?? scripts.plain
  const lines = [
    '/** A decorator that sets up the Vue app of a story. */',
    `const ${WITH_APP} = (setUp${scripts.isTyped ? ': (context: { app: App }) => void' : ''}) => () => ({`,
    `${style.indent}setup: () => void setUp({ app: getCurrentInstance()${scripts.isTyped ? '!' : ''}.appContext.app }),`,
    `${style.indent}template: '<story />',`,
    `})${style.semicolon}`,
  ]
  const code = `\n${paragraphs([fromVue.has('getCurrentInstance') && lines.join('\n'), ...constants])}\n`
  return script
    ? insertion(rangeOf(script.block).end, code)
    : insertion(0, `<script setup>${code}</script>\n\n`)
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
