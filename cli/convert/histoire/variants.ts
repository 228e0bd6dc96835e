// Writes Histoire's `<Story>` as `<Stories>`, and each `<Variant>` as a `<Story>`.
import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { constantBehind } from '../../../compiler/formats/csf/component-object'
import { isFunction, keyOf } from '../../../compiler/js/parse-script'
import { dedent } from '../../../compiler/model/outline'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import {
  directive,
  ELEMENT,
  elementsIn,
  isBlank,
  pascalize,
  patternsOf,
  slotOfTemplate,
  staticArgument,
  tagNameRange,
  tagsOf,
  templateReferences,
} from '../../../compiler/sfc/template'
import { bindingsForTag } from '../../../compiler/sfc/template-names'
import type { Edit } from '../../../compiler/text/edits'
import type { SourceText } from '../../../compiler/text/source-text'
import { escapeScriptEnd } from '../../../contract/script-end-tag'
import { objectLiteral, removal } from '../code'
import { leave, noteAt } from '../conversion'
import { markupCode, renamesInMarkup } from '../markup'
import type { StoryTitles } from '../story-titles'
import { attribute, element, slotAttribute } from '../tags'
import { argTypesOf, type ControlsContext } from './controls'
import { isInContent, propsOf } from './props'
import { readInitState, type ScriptArg } from './state'

export interface VariantContext extends ControlsContext {
  story: ElementNode
  scriptArgs: Map<string, ScriptArg>
  /** Edits anywhere in the file, which copied markup takes along. */
  edits: Edit[]
  /** The exports of Vue that the new markup uses. */
  fromVue: Set<string>
  titles: StoryTitles
  /** The declarations that the script gets. */
  constants: string[]
  dropSource?: boolean
}

export const isTag = (node: TemplateChildNode, name: string): node is ElementNode =>
  node.type === ELEMENT && pascalize(node.tag) === name

export const slotOf = ({ children }: ElementNode, name: string) =>
  children.find(
    (it): it is ElementNode =>
      !!slotOfTemplate(it) && (staticArgument(slotOfTemplate(it)!) ?? 'default') === name,
  )

/** The props of Histoire's tags that have a counterpart in a story file. */
const CARRIED = [
  'title',
  'id',
  'group',
  'docsOnly',
  'initState',
  'setupApp',
  'source',
  'key',
  'v-for',
  'v-slot',
]
/** The name of the decorator that the script gets for `setupApp`. */
export const WITH_APP = 'withApp'

export function noteUncarried({ source, notes }: VariantContext, tag: ElementNode): void {
  const names = [...propsOf(source, tag).keys()].filter((it) => !CARRIED.includes(it))
  const condition = names.find((it) => it.startsWith('v-'))
  if (condition)
    leave(
      source,
      tagNameRange(tag),
      `${condition} on <${tag.tag}> is only known when the file runs.`,
      'Write the props out, and move a condition inside.',
    )
  notes.push(...names.map((name) => uncarriedNote(source, rangeOf(tag).start, name)))
}

export const uncarriedNote = (source: SourceText, at: number, name: string) =>
  noteAt(source, at, `Left out ${name}, which Storybook has no counterpart for.`)

/** The markup that a tag shows, without its other slots. */
const shownBy = (tag: ElementNode) =>
  (slotOf(tag, 'default') ?? tag).children.filter((it) => !slotOfTemplate(it))

export const isEmpty = (tag: ElementNode): boolean => shownBy(tag).every(isBlank)

/** The name that a slot has for `state`: `s` in `#default="{ state: s }"`. */
function stateNameOf({ source }: VariantContext, holder?: ElementNode): string | undefined {
  const slot = holder && directive(holder, 'slot')
  const [pattern] = patternsOf(slot?.exp)
  if (!pattern) return
  const [member, second] = pattern.type === 'ObjectPattern' ? pattern.properties : []
  if (
    member?.type === 'ObjectProperty' &&
    !second &&
    keyOf(member) === 'state' &&
    member.value.type === 'Identifier'
  )
    return member.value.name
  leave(source, rangeOf(slot!), 'This slot takes more apart than its state.', 'Write "{ state }".')
}

/** The markup that stands in a tag, without its `#controls` and `#source`. */
export function markupInside(context: VariantContext, tag: ElementNode, edits: Edit[]): string {
  const { source } = context
  const holder = slotOf(tag, 'default') ?? tag
  const slots = ['controls', 'source'].flatMap((it) => slotOf(holder, it) ?? [])
  const { open, close } = tagsOf(source, holder)
  const removals = slots.map((it) => removal(source.text, rangeOf(it)))
  const nodes = holder.children.filter((it) => !slots.includes(it as ElementNode))
  return markupCode(source, nodes, { start: open.end, end: Math.max(open.end, close.start) }, [
    ...edits,
    ...removals,
    ...context.edits,
  ])
}

/** The markup around the variants becomes a wrapper of stories, which has no story's state. */
export function assertWrapperIsStateless(context: VariantContext, variants: ElementNode[]): void {
  const { source, story } = context
  const holder = slotOf(story, 'default') ?? story
  const stateName = stateNameOf(context, holder)
  const use = templateReferences(source, shownBy(story)).find(
    ({ name, range }) => name === stateName && !variants.some((it) => isInContent(source, it, range)),
  )
  if (use)
    leave(source, use.range, 'Only the markup inside a story has its state.', 'Move this into the variant.')
}

/** `tag` is a `<Variant>`, or a `<Story>` that has none. */
export function storyTagFor(context: VariantContext, tag: ElementNode): string {
  const { source, scripts, story, scriptArgs, style } = context
  const props = propsOf(source, tag)
  const inherited = (name: string) => props.get(name) ?? propsOf(source, story).get(name)
  const holder = slotOf(tag, 'default') ?? tag
  const nodes = shownBy(tag)
  const control = elementsIn(nodes).find(
    ({ tag }) => /^Hst[A-Z]/.test(pascalize(tag)) && !bindingsForTag(tag).some((it) => scripts.binds(it)),
  )
  if (control)
    leave(
      source,
      tagNameRange(control),
      `<${control.tag}> is a component of Histoire.`,
      'Move it to #controls, or use one of your own.',
    )

  const init = inherited('initState')
  const isShared =
    !!init && (source.text.split(`="${init.code}"`).length > 2 || (!props.has('initState') && tag !== story))
  const { args, isAsync } = init ? readInitState(source, scripts, init, isShared) : {}
  // A variant may also read the `state` of the slot that it stands in.
  const stateName = stateNameOf(context, holder) ?? stateNameOf(context, slotOf(story, 'default') ?? story)
  const codeFor = (name: string) =>
    name === stateName ? (args ? 'args' : 'state') : scriptArgs.get(name)?.path
  const references = templateReferences(source, nodes)
  const roots = references.map(({ name }) => codeFor(name)?.split('.')[0])
  const slotNames = ['args', 'state'].filter((it) => roots.includes(it))
  const hidden = references.find(({ name }) => !codeFor(name) && slotNames.includes(name))
  if (hidden)
    leave(
      source,
      hidden.range,
      `The story’s slot would hide the script’s “${hidden.name}”.`,
      'Rename that one.',
    )
  const borrowed = references.find(
    ({ name, ancestors }) =>
      !init && name === stateName && scripts.binds(Object(ancestors.at(-1)).property?.name),
  )
  if (borrowed)
    leave(
      source,
      borrowed.range,
      'Only Histoire puts the script’s names in “state”.',
      'Read the name itself.',
    )

  const controls = slotOf(tag, 'controls') ?? slotOf(story, 'controls')
  const pathOf = (name: string) =>
    name === stateNameOf(context, controls) ? (args ? 'args' : undefined) : scriptArgs.get(name)?.path
  const isOnFile = tag !== story && !slotOf(tag, 'controls') && scriptArgs.size > 0
  const argTypes = isOnFile ? [] : argTypesOf(context, controls, pathOf)
  const needsSetup = !args && (init ?? slotNames.includes('state'))
  const attributes = [
    ...(tag === story ? ['title="Default"'] : namingAttributes(context, tag)),
    ...(args ? [attribute(':args', args)] : []),
    ...(argTypes.length > 0 ? [attribute(':arg-types', objectLiteral(argTypes, style))] : []),
    ...sourceAttributes(context, tag, inherited('source')?.code),
    ...setupAppAttributes(context, tag),
    ...(needsSetup ? [attribute(':setup', setupCodeFor(context, init?.code, isAsync))] : []),
    // Without a v-slot, the file's args would drive its component in this markup.
    ...(slotNames.length > 0 || scriptArgs.size > 0 || args ? [slotAttribute('v-slot', slotNames)] : []),
  ]
  return element(
    'Story',
    attributes,
    markupInside(context, tag, renamesInMarkup(source, nodes, codeFor)),
    style,
  )
}

function setupCodeFor({ fromVue }: VariantContext, init?: string, isAsync?: boolean): string {
  fromVue.add('reactive')
  if (!init) return '() => reactive({})'
  const [, body] = /^\(\) => (?!\{)(.+)$/s.exec(init) ?? []
  const call = body ?? (/^[\w$.]+$/.test(init) ? `${init}()` : `(${init})()`)
  return isAsync ? `async () => reactive(await ${call})` : `() => reactive(${call})`
}

function namingAttributes({ source, titles }: VariantContext, tag: ElementNode): string[] {
  const props = propsOf(source, tag)
  const written = (name: string) => (props.has(name) ? [source.slice(rangeOf(props.get(name)!.node))] : [])
  const naming = [...written('v-for'), ...written('key'), ...written('title'), ...written('id')]
  if (props.get('title')?.expression || props.has('id')) return naming
  const title = titles.take(props.get('title')?.text || 'Default')
  return [...written('v-for'), ...written('key'), attribute('title', title)]
}

function sourceAttributes(
  { source, story, dropSource, constants }: VariantContext,
  tag: ElementNode,
  code?: string,
): string[] {
  const slot = slotOf(tag, 'source') ?? slotOf(story, 'source')
  const holder = slot && (elementsIn(slot.children).find((it) => it.tag === 'textarea') ?? slot)
  const tags = holder && tagsOf(source, holder)
  const text = tags && source.slice({ start: tags.open.end, end: tags.close.start })
  if (dropSource || !(text || code)) return []
  const name = text ? `shownSource${constants.length === 0 ? '' : constants.length + 1}` : code
  const shown = text && dedent(text)
  if (shown) constants.push(`const ${name} = \`${escapeScriptEnd(shown.replace(/\\|`|\$\{/g, '\\$&'))}\``)
  return [attribute(':parameters', `{ docs: { source: { code: ${name} } } }`)]
}

function setupAppAttributes({ source, scripts, story, fromVue }: VariantContext, tag: ElementNode): string[] {
  // The last decorator is the outermost, and Histoire runs the story's set-up before the variant's.
  const given = [...new Set([tag, story])].flatMap((it) => propsOf(source, it).get('setupApp') ?? [])
  for (const { node, expression } of given) {
    const fn = expression && constantBehind(scripts, expression.node)
    const [pattern] = fn && isFunction(fn) && !fn.async ? fn.params : []
    const takesApp =
      pattern?.type === 'ObjectPattern' &&
      pattern.properties.every((it) => it.type === 'ObjectProperty' && keyOf(it) === 'app')
    if (!takesApp || scripts.binds(WITH_APP))
      leave(
        source,
        rangeOf(node),
        'This setupApp awaits, comes from elsewhere, or takes more than the app.',
        'Write it in this file as ({ app }) => { … }.',
      )
    fromVue.add('getCurrentInstance')
  }
  return given.length > 0
    ? [attribute(':decorators', `[${given.map(({ code }) => `${WITH_APP}(${code})`).join(', ')}]`)]
    : []
}
