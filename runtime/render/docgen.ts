import { DOCGEN_PROPERTY } from '../../contract/component-source'

/** Lets Storybook infer from our description of a component, and tells whether it has one. */
export function revealDocgen(component: unknown): boolean {
  const described = Object(component)
  if (described[DOCGEN_PROPERTY]) described.__docgenInfo = described[DOCGEN_PROPERTY]
  return DOCGEN_PROPERTY in described
}
