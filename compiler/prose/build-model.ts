import type { StoryFileBuild } from '../stories/model'
import type { ParsedPage } from './sections'

/** What the docs page of a prose file needs to know of its stories. */
export interface ProseBuild {
  /** The stories that each `<Story>` or fence makes, by its offset in the page. */
  exportNames: Map<number, string[]>
  /** The page's exports that stories use. They are in the SFC, so that each is evaluated once. */
  sharedExports: string[]
  /** The offsets of the statements that moved into the SFC, which the page must leave out. */
  movedStatements: number[]
  /** The tree that the stories were read from. Compiling changes it, so only the first caller gets it. */
  takeTree(): ParsedPage | undefined
}

export interface PageFileBuild extends StoryFileBuild {
  /** Given where the page is a prose file, and not a `<docs>` block. */
  prose?: ProseBuild
}
