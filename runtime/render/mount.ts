import { h, shallowRef, type FunctionalComponent, type VNodeChild } from 'vue'
import { isNewRender, type Args, type Context } from './render-context'
import { LiveArgs } from './live-args'
import type { StorySource } from '../../contract/messages'
import { suspended } from './suspense'
import { isPortableStory } from '../storybook/story-context'
import { currentApp, unmountOnlyOnce } from '../storybook/vue-internals'

/** The args and context that a mounted story reads. Both follow Storybook's changes without a remount. */
export interface LiveStory {
  args: Args
  /** `context.args` is the same object as `args`. */
  readonly context: Context
}

export interface Renderable {
  /** Runs in each of Storybook's renders, where Storybook's hooks work. Its last result before a mount goes to `setup`. */
  prepare?(args: Args, context: Context): unknown
  /** Runs as the setup of a component, and returns its render function. */
  setup(live: LiveStory, prepared: unknown): () => VNodeChild
  isAsync(): boolean
  source(context: Context, prepared?: unknown): StorySource | undefined
}

const SOURCE_READER = Symbol.for('vue-sfc/source-reader')

/** The source of a story of ours, given what its render function returned. */
export const readSource = (rendered: unknown, context: Context): StorySource | undefined =>
  Object(rendered)[SOURCE_READER]?.(context)

/**
 * The CSF render function of a story. Storybook calls it for every change of args or globals, but mounts only its
 * first result. So each call hands the news to the story that is mounted in the same element.
 */
export function renderFunctionOf(story: Renderable): (args: Args, context: Context) => FunctionalComponent {
  const mounts = new WeakMap<object, ReturnType<typeof createMount>>()
  return (args, context) => {
    // In a unit test nothing stores the args, so each run gets a new mount, even in the same element.
    const key = isPortableStory(context) ? context.context : (context.canvasElement ?? context)
    if (mounts.get(key)?.id !== context.id) mounts.set(key, createMount(story, context))
    return mounts.get(key)!.update(args, context)
  }
}

function createMount(story: Renderable, first: Context) {
  const args = new LiveArgs(first.id)
  const current = shallowRef(first)
  const seenRenders = new WeakSet<object>()
  let prepared: unknown
  const live: LiveStory = {
    args: args.values,
    get context() {
      return current.value
    },
  }

  const plain = {
    name: 'VueSfcStory',
    setup() {
      unmountOnlyOnce(currentApp())
      args.sendWrites()
      return story.setup(live, prepared)
    },
  }
  const awaiting = suspended(plain, first)
  // A function, because Storybook wraps anything else in a new component at each call.
  const root: FunctionalComponent = () => h(story.isAsync() ? awaiting : plain)
  root.inheritAttrs = false
  Reflect.set(root, SOURCE_READER, (context: Context) => story.source(context, prepared))

  function update(nextArgs: Args, context: Context): FunctionalComponent {
    args.receive(nextArgs)
    if (isNewRender(context, seenRenders)) current.value = { ...context, args: args.values }
    prepared = story.prepare?.(nextArgs, context)
    return root
  }
  return { id: first.id, update }
}
