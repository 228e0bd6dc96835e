import { h, shallowRef, toRaw, type FunctionalComponent, type VNodeChild } from 'vue'
import { previewState } from '../storybook/preview-state'
import { isPortableStory, keepsInitialArgs } from '../storybook/story-context'
import { Copies } from './copies'
import { LiveArgs } from './live-args'
import { isNewRender, type Args, type Context } from './render-context'
import type { StoryCode } from './story-code'
import { suspended } from './suspense'

/** The args and context that a mounted story reads. Both follow Storybook's changes without a remount. */
export interface LiveStory {
  args: Args
  /** `context.args` is the same object as `args`. */
  readonly context: Context
  /** Where `args` have their copies from. */
  readonly copies: Copies
}

export interface Renderable {
  /** Runs in each of Storybook's renders, where Storybook's hooks work. Its last result before a mount goes to `setup`. */
  prepare?(args: Args, context: Context): unknown
  /** Runs before the args of a mount are copied, so that they share their objects with what it puts into `copies`. */
  copyScriptData?(copies: Copies): void
  /** Runs as the setup of a component, and returns its render function. */
  setup(live: LiveStory, prepared: unknown): () => VNodeChild
  isAsync(): boolean
  /** Whether it has a `setup` field. */
  hasSetup?: boolean
  code(context: Context, prepared?: unknown): StoryCode | undefined
}

const CODE_READER = Symbol.for('vue-sfc/code-reader')

/** The code of a story of ours, given what its render function returned. */
export const renderedCode = (rendered: unknown, context: Context): StoryCode | undefined =>
  Object(rendered)[CODE_READER]?.(context)

const UPDATE = Symbol('update')

/** The component that Storybook mounts for a story. It holds the story's args and context. */
type Root = FunctionalComponent & { [UPDATE](args: Args, context: Context): void }

/**
 * The story that each element shows. The canvas outlives its stories, so it must not keep their roots alive: a root
 * lives as long as Storybook or Vue holds it. One story has several roots if it calls another story's render function.
 */
const elements = new WeakMap<object, { storyId: string; roots: WeakMap<Renderable, WeakRef<Root>> }>()

/**
 * The CSF render function of a story. Storybook calls it for every change of args or globals, but mounts only its
 * first result. So each call hands the news to the story that is mounted in the same element.
 */
export function renderFunctionOf(story: Renderable): (args: Args, context: Context) => FunctionalComponent {
  return (args, context) => {
    // In a unit test nothing stores the args, so each run gets a new mount, even in the same element.
    const key = isPortableStory(context) ? context.context : (context.canvasElement ?? context)
    if (elements.get(key)?.storyId !== context.id)
      elements.set(key, { storyId: context.id, roots: new WeakMap() })
    const { roots } = elements.get(key)!
    const root = roots.get(story)?.deref() ?? createRoot(story, context)
    roots.set(story, new WeakRef(root))
    root[UPDATE](args, context)
    return root
  }
}

function createRoot(story: Renderable, first: Context): Root {
  function startCopies(): Copies {
    const copies = new Copies()
    story.copyScriptData?.(copies)
    return copies
  }
  const keepWrites = (updated: Args) => previewState.onOwnArgs?.(first.canvasElement, updated)
  const args = new LiveArgs(first.id, startCopies, keepsInitialArgs(first) ? keepWrites : undefined)
  const current = shallowRef(first)
  const seenRenders = new WeakSet<object>()
  let prepared: unknown
  const live: LiveStory = {
    args: args.values,
    get context() {
      return current.value
    },
    get copies() {
      return args.copies
    },
  }

  const plain = {
    name: 'VueSfcStory',
    setup() {
      args.mount(!!story.hasSetup)
      return story.setup(live, prepared)
    },
  }
  const awaiting = suspended(plain, first)
  // A function, because Storybook wraps anything else in a new component at each call.
  const root: FunctionalComponent = () => h(story.isAsync() ? awaiting : plain)
  Reflect.set(root, CODE_READER, (context: Context) =>
    story.code({ ...context, args: args.beforeSetup(toRaw(context.args)) }, prepared),
  )

  function update(nextArgs: Args, context: Context): void {
    args.receive(nextArgs)
    if (isNewRender(context, seenRenders)) current.value = { ...context, args: args.values }
    prepared = story.prepare?.(nextArgs, context)
  }
  return Object.assign(root, { [UPDATE]: update })
}
