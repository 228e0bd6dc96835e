import type { Key, ReactNode } from 'react'
import type { React } from '../docs-page/kit'

/** The modules that a compiled page hands us, since only a page can resolve them. Each page has its own object. */
export interface PageKit {
  React: React
  createPortal(children: ReactNode, container: Element, key?: Key): ReactNode
}

export type Props = Record<string, unknown>

/** The key under which the React type of a Vue tag has its component. */
export const VUE_COMPONENT = Symbol.for('vue-sfc/prose-component')

/** The style of an element that only joins React and Vue, and takes no part in the layout. */
export const NO_BOX = { display: 'contents' }
