import type { PageSettings } from '../compiler/formats/prose/page/host'
import type { SourceText } from '../compiler/text/source-text'
import type { CompileOptions } from '../contract/compile-options'
import type { PlanLink } from '../contract/plan-link'
import type { FileMap } from './file-map'
import type { PlanInput } from './plan-input'
import type { StorySpecifier } from './titles'

/** What webpack, Vite or Jest provides while we generate one module for it. */
export interface Builder {
  /** The absolute path of the project's root. */
  root: string
  /** Whether the module will get hot updates. */
  isHot: boolean
  /** Has the module generated again when a file changes, or when a missing file appears. */
  watch(path: string, exists: boolean): void
  /** Turns a path into the specifier by which the module can import that file. */
  toSpecifier(path: string): string
  /** Keeps the module out of a cache that outlives the process, if the builder has one. */
  preventCaching?(): void
  /** Lets the preview load a plan, if there is a preview that shows code. */
  linkPlan?(input: PlanInput): PlanLink
  /** The story files that the current build has read, by path, if the builder works in builds. */
  storyTexts?: FileMap<SourceText>
}

/** What Storybook's configuration says about story files. */
export interface StorySettings {
  compile: CompileOptions
  storySpecifiers: StorySpecifier[]
  /** Whether CSF files get Usage too. */
  csf?: boolean
  /** The path of the module that offers `editImports` to the preview, if there are any. */
  editImportsFile?: string
  /** How to compile docs pages. Without this, story files get none. */
  pages?: PageSettings
  /** Given under `storybook dev`, where a broken file shows its error. `pageName` is the name of a docs page. */
  devServer?: { pageName: string }
}

/** The settings for a unit test, an editor or a build outside Storybook. */
export const DEFAULT_STORY_SETTINGS: StorySettings = { compile: { packageImports: {} }, storySpecifiers: [] }
