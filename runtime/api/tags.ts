import type { ChapterTag, StoriesTag, StoryTag } from './types-tags'

/** The compiler removes the tags from a *.stories.vue file, so a tag that does render is in another kind of file. */
function tag<Type>(name: string): Type {
  const render = () => {
    throw new Error(`<${name}> only works in a *.stories.vue file.`)
  }
  return { name, render } as Type
}

/** The root of a *.stories.vue file. Its props are the fields of the CSF meta. */
export const Stories = /* @__PURE__ */ tag<StoriesTag>('Stories')
/** A level in the sidebar. Its props apply to the stories inside it. */
export const Chapter = /* @__PURE__ */ tag<ChapterTag>('Chapter')
/** One story. `v-slot="{ args, context }"` gives its live args and its context. */
export const Story = /* @__PURE__ */ tag<StoryTag>('Story')
