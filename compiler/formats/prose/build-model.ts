import type { Statement } from '@babel/types'
import type { StoryFileBuild } from '../../model/model'
import type { ParsedPage } from './parse'

/** What the docs page of a prose file needs to know of its stories. */
export interface ProseBuild {
  /** The stories that each `<Story>` or fence makes, by its offset in the page. */
  exportNames: Map<number, string[]>
  /** The statements that stories use. They moved into the SFC, so that each runs once, and the page must leave them out. */
  moved: Statement[]
  /** The tree that the stories were read from. Compiling changes it, so only the first caller gets it. */
  takeTree(): ParsedPage | undefined
}

export interface PageFileBuild extends StoryFileBuild {
  /** Given where the page is a prose file, and not a `<docs>` block. */
  prose?: ProseBuild
}
