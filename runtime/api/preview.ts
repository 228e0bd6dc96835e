// The entry `…/preview`. Storybook's migration to CSF factories imports it as a namespace, hence the named exports.
import * as annotations from './annotations'

export * from './annotations'

/** The addon, for the `addons` of `definePreview`. */
export default function vueSfc(): object {
  return { ...annotations }
}
