// An island is a Vue component among React's elements. Vue renders it through a Teleport, into an element of React's.
import type { ReactNode } from 'react'
import {
  defineComponent,
  h,
  nextTick,
  onBeforeUnmount,
  onErrorCaptured,
  onMounted,
  onUpdated,
  shallowReactive,
  shallowRef,
  Suspense,
  Teleport,
  type Component,
  type PropType,
  type ShallowRef,
  type VNode,
} from 'vue'
import { VueSfcError } from '../../contract/error'
import { displayNameOf } from '../render/component-identity'
import { docsContent } from '../storybook/docs-examples'
import { NO_BOX, type PageKit, type Props } from './kit'
import { vueNodeOf } from './vue-nodes'

/** React's content in a slot of a Vue component. */
interface ReactPart {
  node: ReactNode
  container: Element
  /** The Vue components inside that content. */
  islands: Islands
}

let lastKey = 0

export class Island {
  readonly key = ++lastKey
  readonly props: ShallowRef<Props>
  readonly target = shallowRef<Element>()
  /** Each attempt is a new mount of the component. */
  readonly attempt = shallowRef(0)
  readonly reactParts = new Map<number, ReactPart>()
  error?: string
  /** Has React render the island's element again. A released island has none. */
  updateReact?: () => void
  /** The element around the whole page, when the island was last taken. */
  page?: Element | null
  releasedAt = 0
  /** Whether the error is from Vue's current update, which must not take it for an old one. */
  private hasJustFailed = false

  constructor(
    readonly kit: PageKit,
    readonly component: Component,
    props: Props,
  ) {
    this.props = shallowRef(props)
  }

  receive(props: Props): void {
    if (props === this.props.value) return
    this.props.value = props
    if (this.error) this.attempt.value++
  }

  /** Only the first error is shown, as others tend to follow from it. */
  fail(thrown: unknown, component = this.component): void {
    console.error(thrown)
    const cause = String(Object(thrown).message ?? thrown).replace(/\.?\s*$/, '.')
    const name = displayNameOf(component)?.split('/').at(-1)
    const problem = `${name ?? 'This Vue component'} has failed. ${cause}`
    this.error ??= new VueSfcError('BROKEN_TAG', problem, 'Correct it, or remove it.').message
    this.hasJustFailed = true
    void nextTick(() => (this.hasJustFailed = false))
    this.updateReact?.()
  }

  readonly forgetError = (): void => {
    if (!this.error || this.hasJustFailed) return
    this.error = undefined
    this.updateReact?.()
  }
}

/** The islands of a page, or those inside one React child of a Vue component. */
export class Islands {
  readonly all = shallowReactive(new Set<Island>())

  constructor(private readonly onEmpty?: () => void) {}

  /**
   * Storybook mounts a page anew whenever it renders it, as for a change of globals. React releases the old elements'
   * islands and asks for the new ones in one go, in the order of the page, so each component gets its state back.
   * React's own state starts anew, and may show other tags. So the plain props must be the same too.
   */
  take(kit: PageKit, component: Component, props: Props, target: Element, updateReact: () => void): Island {
    const isLeftOver = (it: Island) =>
      !it.updateReact &&
      !it.page?.isConnected &&
      it.kit === kit &&
      it.component === component &&
      plainProps(it.props.value) === plainProps(props)
    const [island = new Island(kit, component, props)] = [...this.all]
      .filter(isLeftOver)
      .sort((a, b) => a.releasedAt - b.releasedAt)
    Object.assign(island, { updateReact, page: docsContent() })
    island.target.value = target
    this.all.add(island)
    return island
  }

  release(island: Island): void {
    Object.assign(island, { updateReact: undefined, releasedAt: ++lastKey })
    setTimeout(() => {
      if (!island.updateReact && this.all.delete(island) && this.all.size === 0) this.onEmpty?.()
    })
  }

  render(): VNode[] {
    return Array.from(this.all, (island) =>
      h(Teleport, { key: island.key, to: island.target.value }, h(IslandRoot, { island })),
    )
  }
}

const plainProps = (props: Props) =>
  String(Object.values(props).map((it) => (Object(it) === it ? '' : String(it))))

const ISLAND = { island: { type: Object as PropType<Island>, required: true } } as const

const IslandRoot = defineComponent({
  name: 'VueSfcProse',
  props: ISLAND,
  setup({ island }) {
    onErrorCaptured((thrown, source) => (island.fail(thrown, source?.$.type as Component | undefined), false))
    const inReact = (node: ReactNode, key?: string) => h(ReactContent, { island, node, key })
    // A component that has failed stays mounted, so that a hot update can reach it and mend it.
    const hooks = { onVnodeBeforeUpdate: island.forgetError, onVnodeBeforeUnmount: island.forgetError }
    const Tag = () => {
      const props = { ...island.props.value, ...hooks, key: island.attempt.value }
      return vueNodeOf(island.component, props, { React: island.kit.React, inReact })
    }
    // The component, or one inside it, may await in its setup.
    return () => h(Suspense, () => h(Tag))
  },
})

const ReactContent = defineComponent({
  name: 'VueSfcReactContent',
  props: { ...ISLAND, node: null },
  setup(props) {
    const { island } = props
    const [key, islands, container] = [++lastKey, new Islands(), shallowRef<Element>()]
    function tellReact(): void {
      island.reactParts.set(key, { node: props.node, container: container.value!, islands })
      island.updateReact?.()
    }
    onMounted(tellReact)
    onUpdated(tellReact)
    onBeforeUnmount(() => {
      island.reactParts.delete(key)
      island.updateReact?.()
    })
    return () => h('span', { ref: container, style: NO_BOX }, islands.render())
  },
})
