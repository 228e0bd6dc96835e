import {
  getCurrentInstance,
  inject,
  provide,
  shallowRef,
  type Component,
  type InjectionKey,
  type Slot,
  type Slots,
  type VNodeChild,
} from 'vue'
import { PICK_TAG } from '../../contract/generated-names'

interface Selection {
  path: string[]
  /** The slot with the story's markup, which another Pick than the story's own may hold. */
  bodySlot?: string
  bodyHolder: { value?: Slots }
  render(body?: Slot): VNodeChild
}

const SELECTION = Symbol.for('vue-sfc/selection') as InjectionKey<Selection>

/** A lone node is not put in a fragment, which a wrapper's attributes, `:slotted` or `<Transition>` cannot reach. */
export const rootOf = (nodes: VNodeChild): VNodeChild =>
  Array.isArray(nodes) && nodes.length === 1 ? nodes[0] : nodes

const Pick: Component = {
  name: PICK_TAG,
  setup(_, { slots }) {
    const { path, bodySlot = '', bodyHolder, render } = inject(SELECTION)!
    if (slots[bodySlot]) bodyHolder.value = slots
    return () => {
      const name = path.find((name) => slots[name])
      if (name === undefined) return null
      if (name !== path.at(-1)) return rootOf(slots[name]!())
      // Its own first: a wrapper may render its slot several times, each with other props.
      return render(slots[bodySlot] ?? bodyHolder.value?.[bodySlot])
    }
  },
}

/** Makes the generated SFC below the calling component render one story. */
export function selectStory(selection: Omit<Selection, 'bodyHolder'>): void {
  // Registered on the app, since an SFC of any script kind finds it there.
  getCurrentInstance()!.appContext.components[PICK_TAG] = Pick
  provide(SELECTION, { ...selection, bodyHolder: shallowRef() })
}
