// Types only: makes the tags and the macros known without an import. The entry is globals.d.ts, at the root.
import type * as macros from './macros'
import type * as tags from './tags'
import type {} from 'vue'

declare global {
  const defineMeta: typeof macros.defineMeta
  const defineArgs: typeof macros.defineArgs
  const defineArgTypes: typeof macros.defineArgTypes
  const defineParameters: typeof macros.defineParameters
}

declare module 'vue' {
  interface GlobalComponents {
    Stories: typeof tags.Stories
    Chapter: typeof tags.Chapter
    Story: typeof tags.Story
  }

  interface ComponentCustomOptions {
    /** The component's text, if it has `<include-source/>` or matches the option `includeSource`. */
    source?: string
  }
}
