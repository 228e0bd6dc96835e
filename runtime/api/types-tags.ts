import type { ShallowUnwrapRef, VNode, VNodeProps } from 'vue'
import type { DeclaredArgs, ReceivedArgs } from './types-args'
import type { TypedContext, LevelFields, MetaFields } from './types-fields'

/** What a tag inherits. Generics cannot carry it down a template, so the Volar plugin passes it as a prop. */
interface Inherited {
  component: unknown
  /** The names that argTypes declare. */
  declared: PropertyKey
  /** The names that args give a value. */
  given: PropertyKey
  /** The type of the rendered tag whose `state` applies where this tag has no `setup`. */
  stateOwner: unknown
}

// Without the plugin, a tag knows its own component at most, and any name may be declared or given elsewhere.
type Declared<C, S> = S extends Inherited
  ? DeclaredArgs<S['component'], S['declared']>
  : DeclaredArgs<C, string>
type Received<C, S> = ReceivedArgs<Declared<C, S>, S extends Inherited ? S['given'] : string>

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A setup that we cannot see may return anything.
type UnknownState = any

/** `R` is what the tag's own `setup` returns, and `unknown` if it has none. */
type State<S, R> = 0 extends 1 & R
  ? UnknownState
  : unknown extends R
    ? S extends { stateOwner: { __state?: [infer Inherited] } }
      ? Inherited
      : UnknownState
    : Unwrapped<Awaited<R>>

type Unwrapped<Result> = Result extends object ? ShallowUnwrapRef<Result> : Record<never, never>

type ArgsSlot<Args, State> = (scope: { args: Args; context: TypedContext<Args>; state: State }) => unknown

type Props<Own, S> = Own & Pick<VNodeProps, 'key'> & { meta?: Own; __scope?: S }

/** The shape in which Volar reads the slots of a generic component. */
type Rendered<TagProps, Slots, State> = VNode & {
  __ctx?: { props: TagProps; slots: Slots }
  __state?: [State]
}

interface GroupSlots<Args, State> {
  default?: () => unknown
  /** The body for the stories inside this tag that have no body of their own. */
  render?: ArgsSlot<Args, State>
}

interface StoryFields<C, Declared, Received, R> extends LevelFields<C, Declared, Received, R> {
  /** The same as `title`. */
  name?: string
  /** An SFC to render as this story. */
  story?: unknown
  /** Lists of values by arg. The story shows every combination in a grid. */
  matrix?: { [Name in keyof Declared]?: readonly Declared[Name][] }
}

type StoriesProps<C, S, R> = Props<MetaFields<C, Declared<C, S>, Received<C, S>, R>, S>
type ChapterProps<C, S, R> = Props<LevelFields<C, Declared<C, S>, Received<C, S>, R>, S>
type StoryProps<C, S, R> = Props<StoryFields<C, Declared<C, S>, Received<C, S>, R>, S>

export type StoriesTag = <C = unknown, S = unknown, R = unknown>(
  props: StoriesProps<C, S, R>,
) => Rendered<StoriesProps<C, S, R>, GroupSlots<Received<C, S>, State<S, R>>, State<S, R>>

export type ChapterTag = <C = unknown, S = unknown, R = unknown>(
  props: ChapterProps<C, S, R>,
) => Rendered<ChapterProps<C, S, R>, GroupSlots<Received<C, S>, State<S, R>>, State<S, R>>

export type StoryTag = <C = unknown, S = unknown, R = unknown>(
  props: StoryProps<C, S, R>,
) => Rendered<StoryProps<C, S, R>, { default?: ArgsSlot<Received<C, S>, State<S, R>> }, State<S, R>>
