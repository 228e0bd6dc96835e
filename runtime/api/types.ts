/* eslint-disable @typescript-eslint/no-explicit-any -- A story must fit the meta of any other component. */
import type { VueRenderer } from '@storybook/vue3'
import type { Args, ArgTypes, ComponentAnnotations, StoryAnnotations } from 'storybook/internal/types'
import type { ComponentArgs, DeclaredArgs, WrittenArgs } from './types-args'

export type { ComponentArgs }

/** Args that the component does not declare reach its `$attrs`. */
type OpenArgs<C> = ComponentArgs<C> & Args

/** The second parameter of `story()`. */
export type StoryOptions<C = unknown> = Omit<
  StoryAnnotations<VueRenderer, OpenArgs<C>>,
  'name' | 'storyName' | 'tags' | 'args' | 'story'
> & {
  args?: WrittenArgs<OpenArgs<C>>
  /** `false` hides the story's source. */
  withSource?: boolean
  /** Storybook's indexer cannot see into the call. Write `{ ...story(C), name: '…' }`. */
  name?: never
  /** Storybook's indexer cannot see into the call. Write `{ ...story(C), name: '…' }`. */
  storyName?: never
  /** Storybook's indexer cannot see into the call. Write `{ ...story(C), tags: […] }`. */
  tags?: never
}

/**
 * What `story()` returns. An SFC story sits under the meta of another component, whose required args it does not
 * need, so its `args` fit every `StoryObj`. Its renderer is open too, as each addon of a CSF factory adds to that type.
 */
export type SfcStory<C = unknown> = Omit<StoryAnnotations<any, any>, 'args' | 'argTypes' | 'story'> &
  Required<Pick<StoryAnnotations<any, any>, 'render' | 'parameters'>> & {
    args: any
    argTypes?: Partial<ArgTypes<OpenArgs<C>>>
  }

/** A named export of a story file. `Extra` names the args that argTypes declare beyond the component's. */
export type FileStory<C = unknown, Extra = never> = StoryAnnotations<VueRenderer, DeclaredArgs<C, Extra>>

/** The default export of a story file. */
export type FileMeta<C = unknown, Extra = never> = ComponentAnnotations<VueRenderer, DeclaredArgs<C, Extra>>
