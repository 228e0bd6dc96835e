import { DOCGEN_PROPERTY } from '../../contract/component-source'

/** The events and slots that a docgen loader found in a component, if one ran. */
export const docgenOf = (component: object) =>
  Reflect.get(component, '__docgenInfo') as
    Partial<Record<'events' | 'slots', { name: string }[]>> | undefined

/** Copies our description of a component to where Storybook infers Controls from. Returns whether there is one. */
export function revealDocgen(component: unknown): boolean {
  const described = Object(component)
  if (described[DOCGEN_PROPERTY]) described.__docgenInfo = described[DOCGEN_PROPERTY]
  return DOCGEN_PROPERTY in described
}
