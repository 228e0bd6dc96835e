// Writes the template of a story file from the stories of a CSF file.
import type { Comment, Function as FunctionNode, Node } from '@babel/types'
import { hyphenate } from '@vue/shared'
import { withoutCasts } from '../../../compiler/sfc/parse-script'
import { dottedName } from '../../../compiler/stories/facts'
import { FIELDS } from '../../../compiler/stories/fields'
import { pascalWords } from '../../../compiler/stories/names'
import { objectCode, onOneLine, paragraphs, quoted, rangeWithComments } from '../code'
import { leave, noteAt, type IndexedStory, type Note } from '../conversion'
import { attribute, element, slotAttribute } from '../tags'
import { commentsAboveTag, descriptionOf } from './comments'
import type { FieldValues } from './field-values'
import type { NewScript } from './new-script'
import { functionBehind, readRender, type Render } from './render'
import { mayBeWired, reserveNames, writeBody, type StoryBody } from './story-body'
import type { Owner, StoryTable, Value } from './story-table'

/** A story's tag takes these fields from Storybook's index of the old file, and not from its code. */
const FROM_INDEX = ['name', 'storyName', 'tags']
const STORY_FIELDS = [
  'story',
  'args',
  'argTypes',
  'parameters',
  'globals',
  'decorators',
  'loaders',
  'beforeEach',
  'play',
  'afterEach',
  'experimental_afterEach',
  'render',
  'mount',
]
const META_FIELDS = FIELDS.Stories.filter((it) => it !== 'setup')
const FILTERS = ['includeStories', 'excludeStories']

export class StoryTags {
  readonly notes: Note[] = []
  private readonly renders = new Map<FunctionNode, Render | undefined>()
  private readonly bodies = new Map<Render, StoryBody>()
  private readonly stories: { owner: Owner; attributes: string[]; content?: string; render?: Render }[]
  /** The markup for the stories that have none of their own. */
  private readonly shared?: Render
  private readonly metaFields: Value[]

  constructor(
    private readonly script: NewScript,
    private readonly table: StoryTable,
    private readonly values: FieldValues,
    index: IndexedStory[],
    /** The markup for the stories with only args, where they cannot be left to `component`. */
    private readonly argsMarkup?: string,
  ) {
    const owners = index.map(({ exportName }) => table.exported.get(exportName)!)
    const renders = owners.map((it) => this.renderOf(it))
    this.shared = this.renderOf(table.meta) ?? this.mostUsed(owners, renders)
    for (const render of this.renders.values()) if (render) reserveNames(script, render)
    if (this.shared) this.bodyOf(this.shared, 'story')
    this.metaFields = this.fieldsOf(table.meta, META_FIELDS, FILTERS)
    this.stories = owners.map((owner, at) => ({
      owner,
      render: renders[at],
      ...this.tagOf(owner, index[at]!, renders[at]),
    }))
  }

  /** The members of `defineMeta({ … })`. */
  metaMembers(): string[] {
    return [
      ...this.table.meta.spreads.map((it) => `...${this.values.codeOf(it)}`),
      ...this.metaFields.map((it) => this.values.asMember(it)),
    ]
  }

  /** `remarks` are comments that would be lost. Each goes above the story that it stood in, or else above the first. */
  template(remarks: Comment[]): string {
    const { style, module } = this.script
    const { text } = module.source
    const holds = (comment: Comment) => (node?: Node) => {
      const range =
        node &&
        rangeWithComments(
          text,
          module.program.body.find((it) => it.start! <= node.start! && it.end! >= node.end!) ?? node,
        )
      return !!range && range.start <= comment.start! && comment.end! <= range.end
    }
    const placeOf = (comment: Comment) =>
      this.stories.find(({ owner, render }) =>
        [...owner.statements, render === this.shared ? undefined : render?.fn].some(holds(comment)),
      )
    const tags = this.stories.map((story) => {
      const comments = commentsAboveTag(
        remarks.filter((it) => placeOf(it) === story),
        descriptionOf(text, story.owner.statements[0]!),
        style,
      )
      return comments + element('Story', story.attributes, story.content, style)
    })
    const forArgs: StoryBody | undefined = this.argsMarkup
      ? { markup: this.argsMarkup, slotNames: ['args'] }
      : undefined
    const body = this.shared ? this.bodies.get(this.shared) : forArgs
    const render = body && element('template', [slotAttribute('#render', body.slotNames)], body.markup, style)
    const content =
      commentsAboveTag(
        remarks.filter((it) => !placeOf(it)),
        [],
        style,
      ) + paragraphs([render, ...tags])
    return element(
      'template',
      [],
      element('Stories', this.hasSetupForAll ? [`:setup="${body!.setup}"`] : [], content, style),
      style,
    )
  }

  /** A `setup` on `<Stories>` runs for every story that has none of its own. */
  private get hasSetupForAll(): boolean {
    const owners = [...this.table.exported.values()]
    const isShown = (owner: Owner) => !hasOwnContent(owner) || this.renderOf(owner) === this.shared
    return !!this.shared && !!this.bodies.get(this.shared)!.setup && owners.every(isShown)
  }

  private renderOf({ fields }: Owner): Render | undefined {
    const { module, style, vue } = this.script
    const value = fields.get('render')
    const fn = value && functionBehind(module, value.node)
    if (fn && !this.renders.has(fn))
      this.renders.set(fn, readRender(module, fn, { semicolon: style.semicolon, vue }))
    return fn && this.renders.get(fn)
  }

  /** The template that most stories share. It cannot be the file's `#render` if a story has only args: that story would get it too. */
  private mostUsed(owners: Owner[], renders: (Render | undefined)[]): Render | undefined {
    if (this.table.meta.fields.has('render') || !owners.every(hasOwnContent)) return
    const countOf = (render?: Render) => (render ? renders.filter((it) => it === render).length : 0)
    const [most] = [...new Set(renders)].sort((a, b) => countOf(b) - countOf(a))
    return countOf(most) > 1 ? most : undefined
  }

  private bodyOf(render: Render, label: string): StoryBody {
    if (!this.bodies.has(render)) this.bodies.set(render, writeBody(this.script, render, label))
    return this.bodies.get(render)!
  }

  private tagOf(owner: Owner, { name, exportName, tags }: IndexedStory, own: Render | undefined) {
    const render = hasOwnContent(owner) ? own : this.shared
    const body = render && this.bodyOf(render, exportName)
    const isShared = render === this.shared
    const ownTags = tags.slice(this.metaTagCount).filter((it) => it !== 'play-fn')
    const attributes = [
      attribute('title', name),
      ...(pascalWords(name) === exportName ? [] : [attribute('id', exportName)]),
      ...(ownTags.length > 0 ? [attribute(':tags', `[${ownTags.map((it) => quoted(it)).join(', ')}]`)] : []),
      ...this.fieldAttributes(owner),
      ...(body?.setup && !(isShared && this.hasSetupForAll) ? [`:setup="${body.setup}"`] : []),
    ]
    if (!body || isShared) return { attributes }
    const component = this.table.meta.fields.get('component')
    // Without a v-slot, the meta's args would drive the component in this markup.
    const needsSlot =
      body.slotNames.length > 0 || (!!component && mayBeWired(body.markup, dottedName(component.node) ?? ''))
    return {
      attributes: [...attributes, ...(needsSlot ? [slotAttribute('v-slot', body.slotNames)] : [])],
      content: body.markup,
    }
  }

  private get metaTagCount(): number {
    const node = this.table.meta.fields.get('tags')?.node
    const { declarations } = this.script.module.scripts
    const list =
      node && withoutCasts((node.type === 'Identifier' && declarations.get(node.name)?.constantValue) || node)
    return list?.type === 'ArrayExpression' ? list.elements.length : 0
  }

  private fieldAttributes(owner: Owner): string[] {
    const values = this.fieldsOf(owner, STORY_FIELDS, FROM_INDEX).sort(
      (a, b) => STORY_FIELDS.indexOf(a.field) - STORY_FIELDS.indexOf(b.field),
    )
    if (owner.spreads.length === 0)
      return values.map((it) => attribute(`:${hyphenate(it.field)}`, this.values.inAttribute(it)))
    // In one object, a field replaces the one that is spread in. As a prop of its own, it would be merged with it.
    const members = [
      ...owner.spreads.map((it) => `...${this.values.codeOf(it)}`),
      ...values.map((it) => `${it.field}: ${this.values.inAttribute(it)}`),
    ]
    return [attribute(':meta', onOneLine(objectCode(members, this.script.style)))]
  }

  /** The fields to write. Adds a note for each field that Storybook ignores, and for a render function that stays a function. */
  private fieldsOf(owner: Owner, known: string[], skipped: string[]): Value[] {
    const { source } = this.script.module
    const what = owner.name === 'default' ? 'the meta' : `“${owner.name}”`
    const ignored = [...owner.fields.values()].filter(
      ({ field }) => !known.includes(field) && !skipped.includes(field),
    )
    const risky =
      owner.name !== 'default' &&
      [...owner.fields.values()].find(
        ({ field, member }) =>
          field === 'withSource' || (field === 'story' && (member ?? owner.statements.length > 1)),
      )
    if (risky)
      leave(
        source,
        risky.node,
        `The field “${risky.field}” has no counterpart in a story file.`,
        'Remove it, or write what it holds as fields of the story.',
      )
    if (ignored.length > 0)
      this.notes.push(
        noteAt(
          source,
          ignored[0]!.node,
          `Left out ${ignored.map((it) => it.field).join(', ')} of ${what}, which Storybook ignores.`,
        ),
      )
    return [...owner.fields.values()].filter(({ field, node, owner: writer }) => {
      if (field === 'render' && this.renderOf(owner)) return false
      if (field === 'render' && writer === owner)
        this.notes.push(
          noteAt(
            source,
            node,
            `The render function of ${what} stays one, as its markup is not written in this file.`,
          ),
        )
      const isEmpty =
        node.type === 'ObjectExpression' && node.properties.length === 0 && owner.spreads.length === 0
      return known.includes(field) && !isEmpty
    })
  }
}

export const hasOwnContent = ({ fields }: Owner) => fields.has('render') || fields.has('story')
