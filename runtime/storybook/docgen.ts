import { DOCGEN_PROPERTY, mergeDocgen, type Docgen } from '../../contract/docgen'

/** What docgen found in a component, Storybook's and ours together, if either ran. */
export function docgenOf(component: unknown): Docgen | undefined {
  const { __docgenInfo: storybooks, [DOCGEN_PROPERTY]: ours } = Object(component)
  return storybooks && ours ? mergeDocgen(storybooks, ours) : (storybooks ?? ours)
}

/**
 * What to hand Storybook in place of a component, so that it reads our docgen too. The component itself must not
 * change, or CSF stories would show our tables in place of the docgen server's.
 */
export const withDocgen = <Value>(component: Value): Value =>
  DOCGEN_PROPERTY in Object(component) ? { ...component, __docgenInfo: docgenOf(component) } : component
