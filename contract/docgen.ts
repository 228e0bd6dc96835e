// What is known of a component's props, events and slots, in the shape that vue-docgen-api gives it.

/** The property that holds what we read of a component, where `__docgenInfo` is missing or is Storybook's to set. */
export const DOCGEN_PROPERTY = '__vueSfcDocgen'
/** A global function that an SFC calls with itself in a dev server, whenever its module has set its docgen. */
export const DESCRIBED_GLOBAL = '__VUE_SFC_DESCRIBED__'

/** A prop, an event or a slot. */
export interface Member {
  name: string
  description?: string
  /** The tags of its doc comment. vue-docgen-api lists an event's, and keys all others by name. */
  tags?: Record<string, DocTag[]> | DocTag[]
  required?: boolean
  /** A prop's type has a `name`, and an event's payload has `names`. */
  type?: { name?: string; names?: string[]; elements?: { name: string }[] }
  /** The constructors of the values that a prop takes, such as `['String', 'Date']`. */
  kinds?: string[]
  /** The texts that a prop's validator, or its `@values` tag, allows. */
  values?: string[]
  /** The code of a prop's default. */
  defaultValue?: { func?: boolean; value: string }
  /** Set for a prop of `defineModel`. */
  isModel?: boolean
  /** What a slot passes to its content. */
  bindings?: { name?: string; type?: { name: string } }[]
}

export interface DocTag {
  title: string
  content?: unknown
  description?: unknown
}

export interface Docgen {
  displayName?: string
  description?: string
  tags?: Record<string, DocTag[]>
  props?: Member[]
  events?: Member[]
  slots?: Member[]
  expose?: Member[]
  /** The props that are marked `@ignore`. The component still declares them. */
  ignoredProps?: string[]
  /** Where TypeScript has the types of its props from: from no script, from its instance, or from a call, as it is generic. */
  typing?: 'none' | 'instance' | 'generic'
}

/** Whether the text of a type has only keywords and literals, so that it means the same in any file. */
export const isPlainType = (text = ''): boolean =>
  /^(?:(?:(?:string|number|boolean|Date)(?:\[])?|null|"[^"]*"|[\d.-]+)(?: \| |$))+$/.test(text)

export const tagsOf = ({ tags = [] }: Pick<Member, 'tags'>): DocTag[] => Object.values(tags).flat()

export const isIgnored = (member: Member) => tagsOf(member).some(({ title }) => title === 'ignore')

/** Lays what Vue's compiler `found` over what vue-docgen-api knows, and takes out the members marked `@ignore`. */
export function mergeDocgen(known: Docgen, found: Docgen): Docgen {
  const [props, events, slots] = (['props', 'events', 'slots'] as const).map((section) => {
    const byName = new Map(known[section]?.map((member) => [member.name, member]))
    for (const { description, tags, ...facts } of found[section] ?? []) {
      // Where both have a comment, vue-docgen-api has parsed its tags.
      byName.set(facts.name, { description, tags, ...byName.get(facts.name), ...facts })
    }
    return [...byName.values()]
  }) as [Member[], Member[], Member[]]
  const shown = (members: Member[]) => members.filter((member) => !isIgnored(member))
  const ignoredProps = [...(found.ignoredProps ?? []), ...props.filter(isIgnored).map(({ name }) => name)]
  const comment = known.description ? known : found
  return {
    ...known,
    description: comment.description,
    tags: { ...found.tags, ...known.tags },
    props: shown(props),
    events: shown(events),
    slots: shown(slots),
    ignoredProps,
    typing: found.typing,
  }
}
