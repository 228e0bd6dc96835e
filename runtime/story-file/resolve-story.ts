import { camelize, type Component } from 'vue'
import { SOURCE_PROPERTY, type ComponentSource } from '../../contract/component-source'
import type {
  BodyData,
  FileFields,
  Layer,
  PlannedStoryFile,
  StoryData,
  StoryFileData,
} from '../../contract/story-data'
import { isComponent } from '../render/component-identity'
import { propsOf } from '../render/component-shape'
import { castValue } from '../render/prop'
import type { Args } from '../render/render-context'
import { mergeFields, type Fields } from './merge-fields'
import { withValueFields } from './prose-value'

/** What a story renders. */
export type Content =
  | { kind: 'markup'; body: BodyData }
  /** `:story` */
  | { kind: 'sfc'; component: unknown }
  /** CSF's `render` */
  | { kind: 'function'; render: NonNullable<Fields['render']> }
  /** The nearest `component` */
  | { kind: 'component' }

/** A story of a story file, with its fields evaluated. */
export interface ResolvedStory {
  file: StoryFileData
  data: StoryData
  /** The story's index in `file.stories`, or -1 for the file's `#render` template. */
  index: number
  /** The merged fields of the story and its chapters. Storybook itself merges in the meta's. */
  fields: Fields
  meta: Fields
  component?: Component
  /** The component of the story's chapter or file, which the story's own may replace. */
  titleComponent?: Component
  content: Content
  /** The `setup` fields of all its levels, the nearest first. */
  setups: unknown[]
  /** The value, the key and the index that its `v-for` gives it. */
  loop: unknown[]
  /** The fields of its whole file. */
  all: FileFields
}

/** The same once the plan of its file is loaded. */
export interface PlannedStory extends ResolvedStory {
  file: PlannedStoryFile
}

export function resolveStory(
  file: StoryFileData,
  data: StoryData,
  index: number,
  all: FileFields,
  meta: Fields,
): ResolvedStory {
  const levels = data.levels.map(({ fields, body }) => ({ body, layers: all.levels[fields] as Layer[] }))
  const own = levels.at(-1)!
  let loop: ResolvedStory['loop'] = []
  if (data.item !== undefined) {
    const [list, layersFor] = own.layers as unknown as [unknown[], (...item: unknown[]) => Layer[]]
    loop = aliasesAt(list, data.item)
    own.layers = layersFor(...loop)
  }

  own.layers = own.layers.map(withValueFields)

  const nearest = (layers: Layer[], name: string) =>
    layers.findLast((layer) => layer[name] !== undefined)?.[name]
  const everyLayer = levels.flatMap(({ layers }) => layers)
  const component = nearest(everyLayer, 'component') as Component | undefined
  const groupLayers = levels.slice(0, -1).flatMap(({ layers }) => layers)
  const titleComponent = nearest(groupLayers, 'component') as Component | undefined
  const contents = levels.map(({ body, layers }): Content | undefined => {
    const render = nearest(layers, 'render') as Fields['render']
    if (body) return { kind: 'markup', body }
    if (data.fence && layers === own.layers)
      return fenceContent(nearest(layers, 'story') as Component, data.fence)
    if (layers.some((layer) => 'story' in layer)) return { kind: 'sfc', component: nearest(layers, 'story') }
    return render && { kind: 'function', render }
  })

  const literals = own.body?.wiring && literalArgs(component, own.body.wiring.literals)
  const inherited = levels.slice(1, -1).flatMap(({ layers }) => layers)
  const fields = mergeFields([...inherited, { args: literals }, ...own.layers])
  const content = contents.findLast(Boolean) ?? { kind: 'component' }
  const setups = everyLayer.flatMap(({ setup }) => (setup === undefined ? [] : [setup])).reverse()
  return { file, data, index, fields, meta, component, titleComponent, content, setups, loop, all }
}

/** The value, the key and the index that `v-for` gives for one item. */
function aliasesAt(list: object | number, index: number): unknown[] {
  if (typeof list === 'number') return [index + 1, index]
  if (Array.isArray(list)) return [list[index], index]
  const [key, value] = Object.entries(list)[index] ?? []
  return [value, key, index]
}

/** Vue's hot reload removes the source that we attach to a fence's component, so each read attaches it again. */
const fenceContent = (component: Component, source: ComponentSource): Content => ({
  kind: 'sfc',
  get component() {
    return Object.assign(component, { [SOURCE_PROPERTY]: source })
  },
})

/** Attributes as args: `max-rows` is the prop `maxRows`, and a bare `wide` is `true` for a boolean prop. */
function literalArgs(component: unknown, literals: Args): Args {
  const props = isComponent(component) ? propsOf(component) : undefined
  const entries = Object.entries(literals).map(([attribute, value]) => {
    const name = camelize(attribute)
    const prop = props?.get(name)
    return prop ? [name, castValue(prop, name, value)] : [attribute, value]
  })
  return Object.fromEntries(entries)
}
