import { combineParameters } from 'storybook/internal/preview-api'
import type { ArgTypes, Parameters } from 'storybook/internal/types'
import type { Component } from 'vue'
import type { Args, Context } from '../render/render-context'
import type { Layer } from '../../contract/story-data'

type Hook = (context: Context) => unknown

export interface Fields extends Layer {
  args: Args
  argTypes: ArgTypes
  parameters: Parameters
  component?: Component
  story?: unknown
  matrix?: Record<string, unknown[]>
  render?: (args: Args, context: Context) => unknown
}

/** Merges layers, the weakest first, by the rules with which Storybook merges a meta and a story. */
export function mergeFields(layers: Layer[]): Fields {
  const valuesOf = <T>(name: string) =>
    layers.map((layer) => layer[name] as T).filter((value) => value != null)
  const listsOf = (name: string) => valuesOf<Hook | Hook[]>(name).map((value) => [value].flat())
  const afterEach = [...listsOf('experimental_afterEach'), ...listsOf('afterEach')].flat()
  return {
    ...Object.fromEntries(layers.flatMap(Object.entries).filter(([, value]) => value !== undefined)),
    args: Object.assign({}, ...valuesOf('args')),
    globals: Object.assign({}, ...valuesOf('globals')),
    argTypes: combineParameters(...valuesOf<Parameters>('argTypes')),
    parameters: combineParameters(...valuesOf<Parameters>('parameters')),
    decorators: listsOf('decorators').reverse().flat(),
    loaders: chainLoaders(listsOf('loaders')),
    beforeEach: listsOf('beforeEach').flat(),
    // Storybook 8.6 knows only `experimental_afterEach`, and later versions only `afterEach`.
    afterEach,
    experimental_afterEach: afterEach,
  }
}

/** The loaders of one level run together, after those of the level above. */
function chainLoaders(levels: Hook[][]): Hook[] {
  if (levels.length < 2) return levels.flat()
  async function load(context: Context) {
    const loaded = {}
    for (const loaders of levels)
      Object.assign(loaded, ...(await Promise.all(loaders.map((it) => it(context)))))
    return loaded
  }
  return [load]
}
