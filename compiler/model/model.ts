import type { StoryData } from '../../contract/story-data'
import type { Refusal, StoryFilePlan } from '../../contract/usage-plan'
import type { VueSfcError } from '../../contract/error'
import type { SourceRequest } from '../sfc/source-request'
import type { Range, SourceText } from '../text/source-text'
import type { Analysis } from './analysis'

/** One thing that a file imports, on its way into an `ImportTable`. */
export interface TableImport {
  from: string
  name?: string
  local?: string
  /** How Usage imports it, where `packageImports` applies. */
  shown?: { from: string; name: string }
  /** The code of its value. */
  code?: string
  /** The name under which `code` expects the import. */
  alias?: string
  /** What stands in the import's `with { … }`. */
  attributes?: string
  /** Whether only an attribute of the template names it. */
  isAsset?: boolean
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
  /** The chapters around the story, the outermost first. */
  chapters: ChapterModel[]
  /** The tags of the story's chapters, then the story's own. */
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
  /** How to give a story another id, in the syntax of the file's format. */
  idAdvice: string
  warnings: VueSfcError[]
  /** The scripts and the fields as nodes, for the components manifest and for Save. */
  analysis(): Analysis
  /** Generates the code. Indexing does not need it, and so does not pay for it. */
  build(): StoryFileBuild
}

/** What the runtime needs of a story, without the id, name and tags, which the CSF module adds. */
export type StoryRendering = Omit<StoryData, 'id' | 'name' | 'tags'>

export interface StoryFileBuild {
  /** An ordinary SFC for the host's Vue toolchain. It renders one story at a time, and exports the fields. */
  sfc: SourceText
  /** In the order of `StoryFile.stories`. */
  stories: StoryRendering[]
  /** The file's `#render` template, as a story. */
  sharedRender?: StoryRendering
  description?: string
  isAsync: boolean
  /** The modules that the SFC's scripts import values from. */
  imports: string[]
  /** What an edit may import beyond the imports of `sfc`: the template's assets, and what fences import. */
  otherImports?: TableImport[]
  /** Whether the user's plain script has named exports. */
  hasExports: boolean
  /** What the file's `<include-source/>` block asks for. */
  include?: SourceRequest
  /** The text of the file's docs page. */
  page?: SourceText
  /** Whether the fields have the meaning that Storybook 6 gave them. */
  isStorybook6Page?: boolean
  /** The SFCs in the fences of a prose file, which `sfc` imports by their virtual paths. */
  fences?: (() => SourceText)[]
  /** Makes the plans from which the runtime prints Usage. */
  planUsage(): StoryFilePlan | Refusal
}
