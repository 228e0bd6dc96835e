import type { Place } from './error'

/** What a compiled page tells the preview about a tag or an expression that may fail. */
export interface GuardedTag {
  place: Place
  /** The build's warning about it, which says more than the error that it throws. */
  warning?: string
  /**
   * Whether no component stands around it. Only then does it get an error boundary, since a component such as
   * `<Canvas>` looks at its children, and would find the boundary in their place.
   */
  isOutermost: boolean
}
