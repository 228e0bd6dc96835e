import type { Usage } from '../../contract/messages'
import type { Context } from '../render/render-context'
import { usageOfStory } from '../usage'
import { isLinked } from './own-setup'
import type { ResolvedStory } from './resolve-story'

/** A story's Usage. One that has a `setup` is printed from the plan that holds that function together with its markup. */
export function usageWithSetup(story: ResolvedStory, context: Context): Usage {
  const { file, data, setups, content } = story
  if ('reason' in file.usage) return file.usage
  const { withSetup } = file.usage.levels[data.levels.at(-1)!.fields]!
  const [nearest] = setups
  if (nearest == null && !withSetup) return usageOfStory(story, context)
  // An object of fields can bring a setup that the compiler never saw.
  if (!withSetup || !isLinked(nearest) || nearest.isLent)
    return { reason: 'Its setup is not a function that its file spells out for it.' }
  if (content.kind === 'component') return usageOfStory(story, context)
  if (content.kind !== 'markup') return { reason: 'It has a setup, but no markup of its own.' }

  const owner = data.levels.findLast(({ body }) => body === content.body)!.fields
  const levels = file.usage.levels.map((level, index) =>
    index === owner ? { ...level, body: withSetup } : level,
  )
  return usageOfStory({ ...story, file: { ...file, usage: { ...file.usage, levels } } }, context)
}
