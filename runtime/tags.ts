import type { Args, StoryContext } from 'storybook/internal/types'
import type { Fields } from './types-fields'

type Tag = new () => {
  $props: Fields & Args
  $slots: Record<'default' | 'render', (scope: { args: Args; context: StoryContext }) => unknown>
}

/** The compiler removes the tags from a *.stories.vue file, so one that renders is in the wrong place. */
function tag<Type>(name: string): Type {
  const render = () => {
    throw new Error(`<${name}> only works in a *.stories.vue file.`)
  }
  return { name, render } as Type
}

export const Stories = /* @__PURE__ */ tag<Tag>('Stories')
export const Chapter = /* @__PURE__ */ tag<Tag>('Chapter')
export const Story = /* @__PURE__ */ tag<Tag>('Story')
