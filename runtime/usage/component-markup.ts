import { refuse } from '../../contract/refusal'
import { HAS_COMPONENT, READS_NEW_NAME, type AttributePlan, type MarkupPlan } from '../../contract/usage-plan'
import { isAsync, latestVersionOf } from '../render/component-identity'
import type { PrintInput } from './print-input'
import { createPrintedScript } from './printed-script'

/** The markup for a story that has none: one tag of its component, which gets the args as `spread` says. */
export function componentMarkup(input: PrintInput, spread: AttributePlan['spread']): MarkupPlan {
  const { reference, kept } = createPrintedScript(input)
  const name = reference(input.component) ?? reference(input.component, true)
  if (!name) refuse('Its component has no name in its file. Import it there.')
  const { indent } = input.plan
  // A name with no capital could be taken for an HTML tag.
  const isTag = /^[a-z][\w.]*$/i.test(name) && /[A-Z]/.test(name)
  const attributes = [
    ...(isTag ? [] : [{ gap: ' ', key: 'is', code: [`:is="${name}"`] }]),
    { gap: ' ', spread },
  ]
  // A component that the Options API registers is known to the template already.
  if (input.plan.registered?.includes(name)) kept.delete(READS_NEW_NAME)
  const wired = { children: [], takesSlots: true }
  const slots = Object.keys(input.slots ?? {})
  const element = (indent: string) => [
    indent,
    { tag: isTag ? name : 'component', indent, attributes, slots, end: ' />', wired },
  ]
  return {
    code: isAsync(latestVersionOf(input.component!))
      ? [`${indent}<Suspense>\n`, ...element(indent + indent), `\n${indent}</Suspense>`]
      : element(indent),
    needs: [HAS_COMPONENT, ...kept],
  }
}
