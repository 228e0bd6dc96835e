/* eslint-disable @typescript-eslint/no-explicit-any -- A function may be typed for the args of another story. */
import type { VueRenderer } from '@storybook/vue3'
import type { ArgTypes, BaseAnnotations, Globals, StoryContext } from 'storybook/internal/types'
import type { WrittenArgs } from './types-args'

export type TypedContext<Args> = StoryContext<VueRenderer, Args>

type OneOrMore<T> = T | readonly T[]

/** Parameters of a method are compared both ways, so a function that was typed with `StoryObj` or `Decorator` fits. */
type Callback<Parameters extends unknown[], Result = unknown> = {
  method(...parameters: Parameters): Result
}['method']

type Hook<Args> = Callback<[context: TypedContext<Args>]>
type Annotations = BaseAnnotations<VueRenderer, any>
type Decorator = Extract<Annotations['decorators'], (...parameters: any) => unknown>

/** The CSF fields of every level. `Declared` types the args that are written, and `Received` those that are read. */
export interface CsfFields<Declared, Received> {
  /** Initial values for props, listeners (`onClose`) and slots. */
  args?: WrittenArgs<Declared>
  /** Controls and descriptions. A name that the component lacks declares an extra arg. */
  argTypes?: Partial<ArgTypes<Declared>> & Partial<ArgTypes>
  parameters?: Annotations['parameters']
  globals?: Globals
  /** Must be known without running the file. */
  tags?: readonly string[]
  // A decorator serves many components, so it may be typed for args of its own.
  decorators?: OneOrMore<Callback<[story: Parameters<Decorator>[0], context: TypedContext<any>]>>
  loaders?: OneOrMore<Hook<Received>>
  beforeEach?: OneOrMore<Hook<Received>>
  /** Storybook 9 and later. */
  afterEach?: OneOrMore<Hook<Received>>
  /** Storybook 8.6. */
  experimental_afterEach?: OneOrMore<Hook<Received>>
  play?: Hook<Received>
  mount?: Hook<Received>
  render?: Callback<[args: Received, context: TypedContext<Received>]>
}

export interface LevelFields<C, Declared, Received, Result = unknown> extends CsfFields<Declared, Received> {
  /** The name in the sidebar. Must be known without running the file. */
  title?: string
  /** Replaces the title as the source of ids and export names. */
  id?: string
  /** The component whose props, listeners and slots are the args. */
  component?: C
  /** Runs once for each mount, after the script and in the same component. What it returns is `state` in the slot. */
  setup?: Callback<[args: Received, context: TypedContext<Received>], Result> | null
}

export interface MetaFields<C, Declared, Received, Result = unknown> extends LevelFields<
  C,
  Declared,
  Received,
  Result
> {
  subcomponents?: Record<string, unknown>
}
