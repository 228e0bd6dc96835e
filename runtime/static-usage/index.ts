// The entry that the preset loads to print the snippets of the components manifest. It runs in Node.
import type { Component } from 'vue'
import { orRefusal, refuse } from '../../contract/refusal'
import { IS_PARTIAL, type StaticPrinter } from '../../contract/static-usage'
import type { Layer } from '../../contract/story-data'
import { isComponent, sourceOf } from '../render/component-identity'
import { mergeFields } from '../story-file/merge-fields'
import { resolveStory } from '../story-file/resolve-story'
import { usageOfComponent, usageOfStory } from '../usage'
import { initialContext, knownLayer, UNKNOWN_COMPONENT } from './initial-context'

export { usageOfCsfStory } from './csf-story'

export const usageInStoryFile: StaticPrinter['usageInStoryFile'] = (file, index, fields, project) =>
  orRefusal(() => {
    const { levels: own, item } = file.stories[index]!
    const levels = [...fields.levels]
    for (const level of own) {
      const [list, layersFor] = levels[level.fields] as [unknown[], (...item: unknown[]) => Layer[]]
      levels[level.fields] =
        item !== undefined && level === own.at(-1)
          ? [list, (...item: unknown[]) => layersFor(...item).map(knownLayer)]
          : (levels[level.fields] as Layer[]).map(knownLayer)
    }
    const story = resolveStory(
      file,
      file.stories[index]!,
      index,
      { ...fields, levels },
      mergeFields(levels[0] as Layer[]),
    )
    const { content, component } = story
    if (content.kind === 'sfc') assertWhollyKnown(content.component)
    if (content.kind === 'component' || (content.kind === 'markup' && content.body.wiring)) {
      if (!isComponent(component)) refuse(UNKNOWN_COMPONENT)
    }
    return usageOfStory(story, initialContext([knownLayer(project), story.meta, story.fields]))
  })

export const usageOfSfcStory: StaticPrinter['usageOfSfcStory'] = (component, layers) =>
  orRefusal(() => {
    assertWhollyKnown(component)
    const source = sourceOf(component)
    const usage = source && usageOfComponent(component, source, initialContext(layers.map(knownLayer)))
    return usage ?? refuse('Its component does not carry its own source.')
  })

/** Usage writes args into an SFC that is a story, which takes all of its props to be known. */
function assertWhollyKnown(component: unknown): asserts component is Component {
  if (!isComponent(component) || Reflect.get(component, IS_PARTIAL)) refuse(UNKNOWN_COMPONENT)
}
