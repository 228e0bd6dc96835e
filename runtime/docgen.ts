// The preset imports this file too.

/** Where a component has our description of it, when Storybook's docgen server gives it no `__docgenInfo`. */
export const DOCGEN_PROPERTY = '__vueSfcDocgen'

/** Lets Storybook infer from our description of a component, and tells whether it has one. */
export function revealDocgen(component: unknown): boolean {
  const described = Object(component)
  if (described[DOCGEN_PROPERTY]) described.__docgenInfo = described[DOCGEN_PROPERTY]
  return DOCGEN_PROPERTY in described
}
