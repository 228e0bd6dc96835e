import type { VNode, VNodeProps } from 'vue'
import type { DeclaredArgs, ReceivedArgs } from './types-args'
import type { TypedContext, LevelFields, MetaFields } from './types-fields'

/** What a tag inherits. Generics cannot carry it down a template, so the Volar plugin passes it as a prop. */
interface Inherited {
  component: unknown
  /** The names that argTypes declare. */
  declared: PropertyKey
  /** The names that args give a value. */
  given: PropertyKey
}

// Without the plugin, a tag knows its own component at most, and any name may be declared or given elsewhere.
type Declared<C, S> = S extends Inherited
  ? DeclaredArgs<S['component'], S['declared']>
  : DeclaredArgs<C, string>
type Received<C, S> = ReceivedArgs<Declared<C, S>, S extends Inherited ? S['given'] : string>

type ArgsSlot<Args> = (scope: { args: Args; context: TypedContext<Args> }) => unknown

type Props<Own, S> = Own & Pick<VNodeProps, 'key'> & { meta?: Own; __scope?: S }

/** The shape in which Volar reads the slots of a generic component. */
type Rendered<TagProps, Slots> = VNode & { __ctx?: { props: TagProps; slots: Slots } }

interface GroupSlots<Args> {
  default?: () => unknown
  /** The body for the stories inside this tag that have no body of their own. */
  render?: ArgsSlot<Args>
}

interface StoryFields<C, Declared, Received> extends LevelFields<C, Declared, Received> {
  /** The same as `title`. */
  name?: string
  /** An SFC to render as this story. */
  story?: unknown
  /** Lists of values by arg. The story shows every combination in a grid. */
  matrix?: { [Name in keyof Declared]?: readonly Declared[Name][] }
}

type StoriesProps<C, S> = Props<MetaFields<C, Declared<C, S>, Received<C, S>>, S>
type ChapterProps<C, S> = Props<LevelFields<C, Declared<C, S>, Received<C, S>>, S>
type StoryProps<C, S> = Props<StoryFields<C, Declared<C, S>, Received<C, S>>, S>

export type StoriesTag = <C = unknown, S = unknown>(
  props: StoriesProps<C, S>,
) => Rendered<StoriesProps<C, S>, GroupSlots<Received<C, S>>>

export type ChapterTag = <C = unknown, S = unknown>(
  props: ChapterProps<C, S>,
) => Rendered<ChapterProps<C, S>, GroupSlots<Received<C, S>>>

export type StoryTag = <C = unknown, S = unknown>(
  props: StoryProps<C, S>,
) => Rendered<StoryProps<C, S>, { default?: ArgsSlot<Received<C, S>> }>
