import { isObject, isPromise } from '@vue/shared'
import {
  getCurrentInstance,
  h,
  provide,
  proxyRefs,
  type Component,
  type ComponentOptions,
  type VNodeChild,
} from 'vue'
import { VueSfcError } from '../../contract/error'
import { RUN_SETUP } from '../../contract/generated-names'
import type { LinkedSetup, MountedNames } from '../../contract/story-data'
import type { LiveStory } from '../render/mount'
import type { Args, Context } from '../render/render-context'
import type { ResolvedStory } from './resolve-story'

export const isLinked = (value: unknown): value is LinkedSetup =>
  isObject(value) && typeof value.link === 'function'

/** Whether a story's `setup` may return a promise. Vue needs its `<Suspense>` before the function has run. */
export const mayAwait = ({ setups: [nearest] }: ResolvedStory): boolean =>
  nearest != null && !(isLinked(nearest) && nearest.isSync)

/** The `setup` field of one mounted story. Make it in the setup of the component that renders the story file's SFC. */
export class OwnSetup {
  /** What the function returned, with refs unwrapped. */
  state: object = {}
  private readonly parent = getCurrentInstance()!
  private hasRun = false
  private pending?: Promise<void>

  constructor(
    private readonly story: ResolvedStory,
    private readonly live: LiveStory,
  ) {
    provide(RUN_SETUP, (script: object) => this.run(script))
  }

  /** The SFC, made to run the function. `<script setup>` does so by itself, and any other script once it is created. */
  attachTo(sfc: Component): Component {
    if (this.story.setups.length === 0) return sfc
    const { created = [] } = sfc as ComponentOptions
    return { ...sfc, created: [created, () => this.run({})].flat() } as unknown as Component
  }

  /** Renders the story's content once there is a state. Until then `<Suspense>` holds back the SFC's `onMounted` hooks. */
  whenReady(render: () => VNodeChild): VNodeChild {
    if (this.story.setups.length > 0 && !this.hasRun) {
      const problem =
        'In a file with no <script setup>, the field "setup" needs the Options API, which is off.'
      throw new VueSfcError('INVALID_FIELD', problem, 'Write the file’s script as <script setup>.')
    }
    return this.pending ? h(AfterSetup, { pending: this.pending, render }) : render()
  }

  private run(script: object): void {
    if (this.hasRun) return
    this.hasRun = true
    const setup = this.nearest({
      script,
      template: proxyRefs(script),
      // A Vapor component has no instance. The component around it has the app's global properties too.
      instance: (getCurrentInstance() ?? this.parent).proxy!,
    })
    if (setup == null) return
    if (typeof setup !== 'function') throw this.invalid('is not a function', 'Write (args) => { … }.')
    const args = this.argsOfAllCells()
    const result: unknown = setup(args, liveContext(this.live, args))
    if (isPromise(result)) this.pending = result.then((state) => this.keep(state))
    else this.keep(result)
  }

  private nearest(names: MountedNames): unknown {
    for (const given of this.story.setups) {
      const setup = isLinked(given) ? given.link(names) : given
      if (setup !== undefined) return setup
    }
  }

  private keep(state: unknown): void {
    if (state == null) return
    if (!isObject(state)) throw this.invalid(`returns a ${typeof state}`, 'Return an object, or nothing.')
    this.state = proxyRefs(state)
  }

  /** The cells of a matrix share one state, so an arg that differs between them has no right value here. */
  private argsOfAllCells(): Args {
    const { matrix } = this.story.fields
    if (!matrix) return this.live.args
    return new Proxy(this.live.args, {
      get: (args, name) => {
        if (!Object.hasOwn(matrix, name)) return Reflect.get(args, name)
        const problem = `runs once for all cells of its matrix, but reads args.${String(name)}, which differs between them`
        throw this.invalid(
          problem,
          'Read that arg in the markup, or make one story for each value with v-for.',
        )
      },
      set: (args, name, value) => Reflect.set(args, name, value),
    })
  }

  private invalid(problem: string, fix: string): VueSfcError {
    const { file, data } = this.story
    const place = `${file.name}${data.lines ? `:${data.lines[0]}` : ''}`
    return new VueSfcError('INVALID_FIELD', `The setup of "${data.name}" (${place}) ${problem}.`, fix)
  }
}

const AfterSetup: Component<{ pending: Promise<void>; render: () => VNodeChild }> = {
  name: 'VueSfcAfterSetup',
  props: ['pending', 'render'],
  async setup(props) {
    await props.pending
    return () => props.render()
  },
}

/** Storybook makes a new context for each render. This one object always reads the latest, so a `computed` can follow it. */
function liveContext(live: LiveStory, args: Args): Context {
  return new Proxy({} as Context, {
    get: (_, name) => (name === 'args' ? args : Reflect.get(live.context, name)),
    has: (_, name) => name in live.context,
    ownKeys: () => Reflect.ownKeys(live.context),
    getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(live.context, name),
  })
}
