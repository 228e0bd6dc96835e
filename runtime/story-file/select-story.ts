import {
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
import { currentApp, shareUpdatesWithOwner } from '../storybook/vue-internals'

interface Selection {
  /** The names of the slots that lead to the story. The last is the story's own. */
  path: string[]
  /** The slot with the story's markup. For a `#render` template, it belongs to the Pick of a chapter or the file. */
  bodySlot?: string
  bodyHolder: { value?: Slots }
  render(body?: Slot): VNodeChild
}

const SELECTION = Symbol.for('vue-sfc/selection') as InjectionKey<Selection>

/** Unwraps a lone node. A wrapper's attributes, `:slotted` and `<Transition>` do not reach into a fragment. */
export const rootOf = (nodes: VNodeChild): VNodeChild =>
  Array.isArray(nodes) && nodes.length === 1 ? nodes[0] : nodes

/** Stands for each tag of a story file in the generated SFC, and renders only the slot that leads to the story. */
const Pick: Component = {
  name: PICK_TAG,
  setup(_, { slots }) {
    const { path, bodySlot = '', bodyHolder, render } = inject(SELECTION)!
    if (slots[bodySlot]) bodyHolder.value = slots
    if (slots[path.at(-1)!]) shareUpdatesWithOwner()
    return () => {
      const name = path.find((name) => slots[name])
      if (name === undefined) return null
      if (name !== path.at(-1)) return rootOf(slots[name]!())
      // Prefer this Pick's own slot: a wrapper may render several Picks, each with different slot props.
      return render(slots[bodySlot] ?? bodyHolder.value?.[bodySlot])
    }
  },
}

/** Makes the generated SFC below the calling component render one story. */
export function selectStory(selection: Omit<Selection, 'bodyHolder'>): void {
  // Registered on the app, since an SFC of any script kind finds it there.
  const app = currentApp()
  if (!app.component(PICK_TAG)) app.component(PICK_TAG, Pick)
  provide(SELECTION, { ...selection, bodyHolder: shallowRef() })
}
