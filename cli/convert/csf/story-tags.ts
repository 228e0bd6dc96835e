// Writes the template of a story file from the stories of a CSF file.
import type { Comment, Function as FunctionNode, Node } from '@babel/types'
import { hyphenate } from '@vue/shared'
import { difference } from 'lodash'
import {
  fieldsOf,
  unreadPartsOf,
  type Field,
  type StoryExport,
} from '../../../compiler/formats/csf/story-fields'
import { FIELDS } from '../../../compiler/model/fields'
import { pascalWords } from '../../../compiler/model/names'
import { stringCode } from '../../../contract/literal-code'
import { commentedRange, objectLiteral, paragraphs, stringIn, type Commented } from '../code'
import { leave, noteAt, type LentFields, type Note } from '../conversion'
import { laidOut } from '../layout'
import { attribute, element, slotAttribute } from '../tags'
import { commentsAboveTag, descriptionOf } from './comments'
import type { FieldValues } from './field-values'
import type { NewScript } from './new-script'
import { componentName, hasOwnContent, type OldEntry, type OldStories } from './old-stories'
import { functionBehind, readRender, type Render } from './render'
import { mayBeWired, reserveNames, writeBody, type StoryBody } from './story-body'

/** A story's tag takes these fields from Storybook's index of the old file, and not from its code. */
const FROM_INDEX = ['name', 'storyName', 'tags']
/** Our `setup` is no field of CSF, and Storybook reads these others only from a meta. */
const NOT_OF_STORY = ['setup', 'title', 'id', 'component']
/** In the order of their attributes. */
const STORY_FIELDS = ['story', ...difference(FIELDS.Chapter, FROM_INDEX, NOT_OF_STORY)]
const META_FIELDS = FIELDS.Stories.filter((it) => it !== 'setup')
const FILTERS = ['includeStories', 'excludeStories']

export interface Sharing {
  /** The markup for the stories with only args, where they cannot be left to `component`. */
  argsMarkup?: string
  /** What the meta takes from another story file's. */
  borrowed: LentFields
  isMetaImported?: boolean
}

export class StoryTags {
  readonly notes: Note[] = []
  private readonly renders = new Map<FunctionNode, Render | undefined>()
  private readonly bodies = new Map<Render, StoryBody>()
  private readonly stories: { owner: StoryExport; attributes: string[]; content?: string; render?: Render }[]
  /** The markup for the stories that have none of their own. */
  private readonly shared?: Render
  private readonly metaFields: Field[]

  constructor(
    private readonly script: NewScript,
    private readonly old: OldStories,
    private readonly values: FieldValues,
    index: OldEntry[],
    private readonly sharing: Sharing,
  ) {
    const owners = index.map(({ exportName }) => old.stories.get(exportName)!)
    const renders = owners.map((it) => this.renderOf(it))
    this.shared = this.renderOf(old.meta) ?? this.mostUsedRender(owners, renders)
    for (const render of this.renders.values()) if (render) reserveNames(script, render)
    if (this.shared) this.bodyOf(this.shared, 'story')
    owners.forEach((it, at) => this.noteUnindexed(it, index[at]!))
    this.metaFields = this.fieldsToWrite(old.meta, META_FIELDS, FILTERS)
    this.stories = owners.map((owner, at) => ({
      owner,
      render: renders[at],
      ...this.tagOf(owner, index[at]!, renders[at]),
    }))
  }

  /** The members of `defineMeta({ … })`. */
  metaMembers(): (string | Commented)[] {
    return [...this.spreadsOf(this.old.meta), ...this.metaFields.map((it) => this.values.asMember(it))]
  }

  /** `remarks` are comments that would be lost. Each goes above the story that it stood in, or else above the first. */
  template(remarks: Comment[]): string {
    const { style, module } = this.script
    const { text } = module.source
    const placeOf = ({ start }: Comment) => {
      const ranges = module.program.body.map((it) => commentedRange(text, it))
      const statement = ranges.find((it) => it.start <= start! && start! < it.end)
      const isInside = (node?: Node) =>
        !!node && !!statement && statement.start <= node.start! && node.end! <= statement.end
      return this.stories.find(
        ({ owner, render }) =>
          owner.statements.some(isInside) || (render !== this.shared && isInside(render?.fn)),
      )
    }
    const places = remarks.map(placeOf)
    const remarksAt = (story?: object) => remarks.filter((_, at) => places[at] === story)
    const tags = this.stories.map((story) => {
      const comments = commentsAboveTag(
        remarksAt(story),
        descriptionOf(text, story.owner.statements[0]!),
        style,
      )
      return comments + element('Story', story.attributes, story.content, style)
    })
    const { argsMarkup, borrowed } = this.sharing
    const forArgs = argsMarkup ? { markup: laidOut(argsMarkup, style), slotNames: ['args'] } : undefined
    const body = this.shared ? this.bodies.get(this.shared) : forArgs
    const render = body && element('template', [slotAttribute('#render', body.slotNames)], body.markup, style)
    const content = commentsAboveTag(remarksAt(), [], style) + paragraphs([render, ...tags])
    const setup = this.setupForAll ?? (borrowed.setup && !this.lends.setup && 'null')
    const stories = element('Stories', setup ? [attribute(':setup', setup)] : [], content, style)
    return element('template', [], stories, style)
  }

  /** What `<Stories>` gives to each story that has none of its own, also in a file that spreads this meta. */
  get lends(): LentFields {
    const { borrowed } = this.sharing
    const hasOwnRender = !!this.shared || hasOwnContent(this.old.meta)
    return {
      render: hasOwnRender || borrowed.render,
      setup: hasOwnRender ? !!this.setupForAll : borrowed.setup,
    }
  }

  /** The `setup` of the `#render`, if it goes on `<Stories>`. Otherwise each story that shows that markup names it. */
  private get setupForAll(): string | undefined {
    const isShown = (owner: StoryExport) => !hasOwnContent(owner) || this.renderOf(owner) === this.shared
    const isForAll = this.shared && (this.sharing.isMetaImported || this.old.all.every(isShown))
    return isForAll ? this.bodies.get(this.shared!)!.setup : undefined
  }

  private renderOf(owner: StoryExport): Render | undefined {
    const value = fieldsOf(owner).get('render')
    const fn = value && functionBehind(this.script.module, value.node)
    if (fn && !this.renders.has(fn)) this.renders.set(fn, readRender(this.script, fn))
    return fn && this.renders.get(fn)
  }

  /**
   * The template that most stories share. It cannot be the file's `#render` if a story has only args, here or in a file that
   * spreads the meta: that story would get it too.
   */
  private mostUsedRender(owners: StoryExport[], renders: (Render | undefined)[]): Render | undefined {
    if (fieldsOf(this.old.meta).has('render') || !owners.every(hasOwnContent) || this.sharing.isMetaImported)
      return
    const countOf = (render?: Render) => (render ? renders.filter((it) => it === render).length : 0)
    const [most] = [...new Set(renders)].sort((a, b) => countOf(b) - countOf(a))
    return countOf(most) > 1 ? most : undefined
  }

  private bodyOf(render: Render, label: string): StoryBody {
    if (!this.bodies.has(render)) this.bodies.set(render, writeBody(this.script, render, label))
    return this.bodies.get(render)!
  }

  private tagOf(owner: StoryExport, { name, exportName, ownTags }: OldEntry, own: Render | undefined) {
    const render = hasOwnContent(owner) ? own : this.shared
    const body = render && this.bodyOf(render, exportName)
    const [spread] = unreadPartsOf(owner)
    if (spread && body?.setup && !hasOwnContent(owner))
      leave(
        this.script.module.source,
        spread.node,
        'This spread may bring a render function, so only a run tells whether the story needs the state of the meta’s.',
        'Spread only the fields that it needs, as in args: { ...Other.args }.',
      )
    // A `render` that the spread brings would win over `#render`, but not over the story's own markup.
    const isShared = render === this.shared && !(spread && hasOwnContent(owner))
    const inheritsSetup = render ? isShared && this.setupForAll : !hasOwnContent(owner)
    const setup = !inheritsSetup && (body?.setup ?? (this.lends.setup && 'null'))
    const attributes = [
      attribute('title', name),
      ...(pascalWords(name) === exportName ? [] : [attribute('id', exportName)]),
      ...(ownTags.length > 0
        ? [attribute(':tags', `[${ownTags.map((it) => stringCode(it)).join(', ')}]`)]
        : []),
      ...this.fieldAttributes(owner),
      ...(setup ? [attribute(':setup', setup)] : []),
    ]
    if (!body || isShared) return { attributes }
    const component = componentName(this.old.meta)
    // Without a v-slot, the meta's args would drive the component in this markup.
    const needsSlot = body.slotNames.length > 0 || (!!component && mayBeWired(body.markup, component))
    return {
      attributes: [...attributes, ...(needsSlot ? [slotAttribute('v-slot', body.slotNames)] : [])],
      content: body.markup,
    }
  }

  /** Storybook's index misses a name or tags that stand in a call or in a constant, and the sidebar shows what it has. */
  private noteUnindexed(owner: StoryExport, { name, ownTags }: OldEntry): void {
    for (const { name: field, node, owner: writer } of fieldsOf(owner).values()) {
      const isMissed =
        field === 'tags'
          ? ownTags.length === 0 && Object(node).elements?.length > 0
          : FROM_INDEX.includes(field) && stringIn(node) !== name
      if (isMissed && writer === owner)
        this.notes.push(
          noteAt(
            this.script.module.source,
            node,
            'Left out a field that Storybook’s index did not see.',
            field,
          ),
        )
    }
  }

  private spreadsOf(owner: StoryExport): string[] {
    return unreadPartsOf(owner).map(({ node }) => `...${this.values.codeOf(node)}`)
  }

  private fieldAttributes(owner: StoryExport): string[] {
    const values = this.fieldsToWrite(owner, STORY_FIELDS, FROM_INDEX).sort(
      (a, b) => STORY_FIELDS.indexOf(a.name) - STORY_FIELDS.indexOf(b.name),
    )
    if (unreadPartsOf(owner).length === 0)
      return values.map((it) => attribute(`:${hyphenate(it.name)}`, this.values.inAttribute(it)))
    // In one object, a field replaces the one that is spread in. As a prop of its own, it would be merged with it.
    const members = [
      ...this.spreadsOf(owner),
      ...values.map((it) => `${it.name}: ${this.values.inAttribute(it)}`),
    ]
    return [attribute(':meta', objectLiteral(members, this.script.style))]
  }

  /** The fields to write. Adds a note for each field that Storybook ignores, and for a render function that stays a function. */
  private fieldsToWrite(owner: StoryExport, known: string[], skipped: string[]): Field[] {
    const { source } = this.script.module
    const isMeta = owner.exportName === 'default'
    const note = ({ node }: Field, text: string, subject?: string) =>
      this.notes.push(noteAt(source, node, text, subject))
    const fields = [...fieldsOf(owner).values()].filter(
      ({ name }) => name !== 'render' || !this.renderOf(owner),
    )

    const risky = fields.find(({ name, call }) => name === 'withSource' || (name === 'story' && !call))
    if (risky && !isMeta)
      leave(
        source,
        risky.node,
        `The field “${risky.name}” has no counterpart in a story file.`,
        'Remove it, or write what it holds as fields of the story.',
      )
    for (const it of fields.filter(({ name }) => !known.includes(name) && !skipped.includes(name)))
      note(it, 'Left out a field that Storybook ignores.', it.name)
    const render = fields.find((it) => it.name === 'render' && it.owner === owner)
    if (render && this.values.codeOf(render.node) === 'undefined')
      leave(source, render.node, 'This render is undefined.', 'Remove it, and any that a spread brings.')
    if (render) note(render, 'This render function stays one, as its markup is not written in this file.')
    // An empty object matters only where it replaces what a spread brings.
    const isNeeded = ({ node }: Field) =>
      node.type !== 'ObjectExpression' || node.properties.length > 0 || unreadPartsOf(owner).length > 0
    return fields.filter((it) => known.includes(it.name) && isNeeded(it))
  }
}
