import type { StoryData } from '../runtime/story-data'
import type { Refusal, StoryFilePlan } from '../runtime/usage/plan'
import type { VueSfcError } from './error'
import type { ParsedPage } from './prose/sections'
import type { SourceRequest } from './source-block/request'
import type { Range, SourceText } from './source-text'

/** The addon's options that change what the compiler emits. */
export interface CompileOptions {
  packageImports: Record<string, string>
}

export interface ChapterModel {
  title: string
  id?: string
}

export interface StoryModel {
  name: string
  exportName: string
  /** The story id's part after `--`. */
  idPart: string
  /** From the outermost. */
  chapters: ChapterModel[]
  /** Those of its chapters, then its own. */
  tags: string[]
  hasPlay: boolean
  /** Where an error about the story as a whole points, in `StoryFile.source`. */
  at: Range
}

/** What every front end makes. The index and the CSF module both come from it. */
export interface StoryFile {
  /** The SFC that holds the stories. Its `original` is the user's file. */
  source: SourceText
  title?: string
  id?: string
  tags: string[]
  /** The import specifier of the meta's component. */
  componentPath?: string
  stories: StoryModel[]
  /** Whether the file brings its own docs page. */
  hasPage: boolean
  /** How to give a story another id, where the format has no `id` attribute. */
  idAdvice?: string
  warnings: VueSfcError[]
  /** Makes the code, once. Indexing does not call it. */
  build(): StoryFileBuild
}

/** What the runtime needs of a story, less what its place in the project decides. */
export type StoryRendering = Omit<StoryData, 'id' | 'name' | 'tags'>

export interface StoryFileBuild {
  /** An ordinary SFC for the host's Vue toolchain. It renders one story at a time, and exports the fields. */
  sfc: SourceText
  /** In the order of `StoryFile.stories`. */
  stories: StoryRendering[]
  description?: string
  isAsync: boolean
  /** The modules that the SFC's scripts import values from. */
  imports: string[]
  /** Whether the user's plain script has named exports. */
  hasExports: boolean
  /** What the file's `<include-source/>` block asks for. */
  include?: SourceRequest
  /** The text of the file's docs page. */
  page?: SourceText
  /** Given where the page is a prose file, and not a `<docs>` block. */
  prose?: ProseBuild
  /** The SFCs in the fences of a prose file, which `sfc` imports by their virtual paths. */
  fences?: (() => SourceText)[]
  /** The plans from which the runtime prints Usage. */
  usage: StoryFilePlan | Refusal
}

/** What the docs page of a prose file needs to know of its stories. */
export interface ProseBuild {
  /** The stories that each `<Story>` or fence makes, by its offset in the page. */
  exportNames: Map<number, string[]>
  /** The page's exports that stories use. They are in the SFC, so that each is evaluated once. */
  sharedExports: string[]
  /** The offsets of the statements that have so left the page. */
  movedStatements: number[]
  /** The tree that the stories were read from. Compiling changes it, so only the first caller gets it. */
  takeTree(): ParsedPage | undefined
}
