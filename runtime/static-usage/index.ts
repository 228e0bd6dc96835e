// The entry that the preset loads to print the snippets of the components manifest. It runs in Node.
import type { Component } from 'vue'
import { orRefusal, refuse } from '../../contract/refusal'
import { IS_PARTIAL, type StaticPrinter } from '../../contract/static-usage'
import type { FileFields } from '../../contract/story-data'
import { isComponent } from '../render/component-identity'
import { mergeFields } from '../story-file/merge-fields'
import { resolveStory } from '../story-file/resolve-story'
import { usageOfComponent, usageOfStory } from '../usage'
import { initialContext, knownLayer, UNKNOWN_COMPONENT } from './initial-context'

export { usageOfCsfStory } from './csf-story'

export const usageInStoryFile: StaticPrinter['usageInStoryFile'] = (file, index, fields, project) =>
  orRefusal(() => {
    const data = file.stories[index]!
    const known = fields.levels.map((layers) => layers.map(knownLayer))
    const levels: FileFields['levels'] = []
    for (const [depth, level] of data.levels.entries()) {
      const isLoop = data.item !== undefined && depth === known.length - 1
      levels[level.fields] = isLoop ? [fields.list as object, () => known[depth]!] : known[depth]!
    }
    const story = resolveStory(
      file,
      data,
      index,
      { levels, bindings: () => fields.bindings },
      mergeFields(known[0]!),
    )
    const { content, component } = story
    if (content.kind === 'sfc') assertWhollyKnown(content.component)
    if (content.kind === 'component' || (content.kind === 'markup' && content.body.wiring)) {
      if (!isComponent(component)) refuse(UNKNOWN_COMPONENT)
    }
    return usageOfStory({ ...story, file }, initialContext([knownLayer(project), story.meta, story.fields]))
  })

export const usageOfSfcStory: StaticPrinter['usageOfSfcStory'] = (component, layers) =>
  orRefusal(() => {
    assertWhollyKnown(component)
    return usageOfComponent(component, initialContext(layers.map(knownLayer)), layers.slice(-1))
  })

/** Usage writes args into an SFC that is a story, which takes all of its props to be known. */
function assertWhollyKnown(component: unknown): asserts component is Component {
  if (!isComponent(component) || Reflect.get(component, IS_PARTIAL)) refuse(UNKNOWN_COMPONENT)
}
