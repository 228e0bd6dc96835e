import { camelize, type Component } from 'vue'
import { sourceOf } from '../render/component-identity'
import { shapeOf } from '../render/component-shape'

/** Whether an arg can change what a story shows. `isSlot` says that its row is a slot of the story's component. */
export type Reach = (name: string, isSlot: boolean) => boolean

/** The reach of args in an SFC that is a story, which keeps undeclared args off its root element. */
export function reachInSfc(component: Component): Reach {
  return (name) => {
    const { props, slots = [], isOpen } = shapeOf(component)
    const readsAny = !sourceOf(component)?.readsOnlyDeclared || isOpen || 'inheritAttrs' in component
    return readsAny || props.has(camelize(name)) || slots.includes(name)
  }
}
