import type { Component } from 'vue'
import { PROSE_FILE } from '../../contract/file-kinds'
import type { PlannedStoryFile } from '../../contract/story-data'
import { usageOfResult } from '../csf/story-source'
import { latestVersionOf, sourceOf } from '../render/component-identity'
import { componentCode, loadUsagePlan } from '../render/component-source'
import { renderedCode } from '../render/mount'
import type { Context } from '../render/render-context'
import { loadPlan, type StoryCode } from '../render/story-code'
import { usageOfStory } from '../usage'
import type { ResolvedStory } from './resolve-story'

/** The files and the Usage of a story in a story file. `prepared` is what its render function returned, if it has one. */
export function codeOfStory(
  story: ResolvedStory,
  sfc: Component,
  context: Context,
  prepared: unknown,
): StoryCode {
  const { file, data, content } = story
  // A render function may return another story of ours, or an SFC with source. Then we show that source.
  const borrowed = content.kind === 'function' && (renderedCode(prepared, context) ?? componentCode(prepared))
  if (borrowed) return borrowed
  const shownSfc = content.kind === 'sfc' ? latestVersionOf(content.component as Component) : undefined
  const shown = sourceOf(shownSfc)
  return {
    imports: [shown?.imports, file.imports].filter((it) => it !== undefined),
    sfc: shownSfc ?? sfc,
    async load() {
      const [planned] = await Promise.all([loadPlan<PlannedStoryFile>(file, file.plan), loadUsagePlan(shown)])
      const { fence, excerpt } = planned.stories[story.index] ?? {}
      if (data.fence) Object.assign(data.fence, fence)
      const [own, ...others] = planned.files
      const ownPart = () =>
        excerpt ??
        own!.text
          .split('\n')
          .slice(data.lines![0] - 1, data.lines![1])
          .join('\n')
      const ofResult = content.kind === 'function' && (await usageOfResult(prepared, own!.name, context))
      return {
        kind: 'sfc',
        files: [{ ...own!, lines: data.lines }, ...others, ...(shown?.files ?? [])],
        usage: ofResult || usageOfStory({ ...story, file: planned }, context),
        excerpt: PROSE_FILE.test(own!.name) ? (shown?.files[0]?.text ?? ownPart()) : undefined,
      }
    },
  }
}
