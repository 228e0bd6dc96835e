import { refuse } from '../../contract/refusal'
import type { LinkedSetup } from '../../contract/story-data'
import type { MarkupPlan, StoryFilePlan } from '../../contract/usage-plan'
import type { ResolvedStory } from '../story-file/resolve-story'

/** The plan that holds the story's `setup`, if it has one. An object of fields can bring one that the compiler never saw. */
export function setupPlanOf(
  plan: StoryFilePlan,
  { data, setups, content }: ResolvedStory,
): MarkupPlan | undefined {
  const { withSetup } = plan.levels[data.levels.at(-1)!.fields]!
  const nearest = setups[0] as Partial<LinkedSetup> | null | undefined
  if (nearest == null && !withSetup) return
  if (!withSetup || !nearest?.link || nearest.isLent)
    refuse('Its setup is not a function that this file spells out.')
  if (content.kind === 'sfc') refuse('Its setup runs outside the SFC that it shows.')
  return 'reason' in withSetup ? refuse(withSetup.reason) : withSetup
}
