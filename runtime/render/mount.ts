import { getCurrentInstance, h, shallowRef, type App, type FunctionalComponent, type VNodeChild } from 'vue'
import { newRenders, type Args, type Context } from './context'
import { LiveArgs } from './live-args'
import type { StorySource } from '../../contract/messages'
import { suspended } from './suspense'

/** What a mounted story reads. Both follow Storybook without a remount. */
export interface Live {
  args: Args
  /** Its `args` are the live ones. */
  readonly context: Context
}

export interface Renderable {
  /** Runs in each of Storybook's renders, where its hooks work. Its last result before a mount goes to `setup`. */
  prepare?(args: Args, context: Context): unknown
  /** Runs as the setup of a component, and returns its render function. */
  setup(live: Live, prepared: unknown): () => VNodeChild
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
    // In a unit test nothing stores the args, so each run starts anew, in whatever element.
    const place = context.parameters?.__isPortableStory ? context.context : (context.canvasElement ?? context)
    if (mounts.get(place)?.id !== context.id) mounts.set(place, createMount(story, context))
    return mounts.get(place)!.update(args, context)
  }
}

function createMount(story: Renderable, first: Context) {
  const args = new LiveArgs(first.id)
  const current = shallowRef(first)
  const isNew = newRenders()
  let prepared: unknown
  const live: Live = {
    args: args.values,
    get context() {
      return current.value
    },
  }

  const host = {
    name: 'VueSfcStory',
    setup() {
      unmountOnce(getCurrentInstance()!.appContext.app)
      args.sendWrites()
      return story.setup(live, prepared)
    },
  }
  const asyncHost = suspended(host, first)
  // A function, because Storybook wraps anything else in a new component at each call.
  const root: FunctionalComponent = () => h(story.isAsync() ? asyncHost : host)
  root.inheritAttrs = false
  Reflect.set(root, SOURCE_READER, (context: Context) => story.source(context, prepared))

  function update(nextArgs: Args, context: Context): FunctionalComponent {
    args.receive(nextArgs)
    if (isNew(context)) current.value = { ...context, args: args.values }
    prepared = story.prepare?.(nextArgs, context)
    return root
  }
  return { id: first.id, update }
}

/**
 * When two updates overlap, as after a save on Vite, Storybook unmounts the old story's app again after the new one
 * has taken its element. Vue would then empty that element.
 */
function unmountOnce(app: App): void {
  const { unmount } = app
  app.unmount = () => {
    app.unmount = () => {}
    unmount()
  }
}
