import type { ReactNode } from 'react'
import { VueSfcError, type Place } from '../../contract/error'
import type { GuardedTag } from '../../contract/guarded-tag'
import type { Kit } from './kit'

const ALERT_STYLE = {
  whiteSpace: 'pre-wrap',
  padding: 10,
  border: '1px solid #d33',
  background: '#fee',
  color: '#222',
}

/** Shows an error on the page, in the place of what has failed. */
export const alertOf = ({ React }: Pick<Kit, 'React'>, message: string) =>
  React.createElement('pre', { role: 'alert', style: ALERT_STYLE }, message)

/** The function through which a compiled page makes its tags, so that one which fails leaves the rest of the page. */
export function tagGuard(kit: Kit) {
  const { React } = kit
  const failureOf = ({ warning, place }: GuardedTag, error: unknown) =>
    alertOf(kit, warning ?? (error instanceof VueSfcError ? error : brokenTag(place, error)).message)

  type BoundaryProps = { tag: GuardedTag; children?: ReactNode }
  class Boundary extends React.Component<BoundaryProps, { failure?: { error: unknown } }> {
    override state: { failure?: { error: unknown } } = {}
    static getDerivedStateFromError = (error: unknown) => ({ failure: { error } })
    override render(): ReactNode {
      const { failure } = this.state
      return failure ? failureOf(this.props.tag, failure.error) : this.props.children
    }
  }

  return function guard(tag: GuardedTag, make: () => ReactNode): ReactNode {
    try {
      const made = make()
      if (React.isValidElement(made)) assertReactCanRender(made.type, tag.place)
      return tag.isOutermost ? React.createElement(Boundary, { tag }, made) : made
    } catch (error) {
      return failureOf(tag, error)
    }
  }
}

function assertReactCanRender(type: unknown, place: Place): void {
  if (type === undefined || type === null) throw new Error('Its name is undefined')
  // React marks its own objects, such as the result of `memo()`.
  if (typeof type !== 'object' || '$$typeof' in type) return
  const fix =
    'Show a story with <Story of={…} />, and take a component from its module by a default or a named import.'
  throw new VueSfcError('MISPLACED_TAG', 'This is no component of Vue or React.', fix, place)
}

function brokenTag(place: Place, error: unknown): VueSfcError {
  const cause = String(Object(error).message ?? error).replace(/\.?\s*$/, '.')
  return new VueSfcError('BROKEN_TAG', `This cannot be shown. ${cause}`, 'Correct it, or remove it.', place)
}
