import type { LazyValue } from '../../compiler/js/static-value'
import type { Usage } from '../../contract/messages'
import type { StaticPrinter } from '../../contract/static-usage'
import type { Layer } from '../../contract/story-data'
import type { ProjectModules } from '../../host/project-modules'
import type { StaticModule } from '../../host/static-module'
import type { Replicas } from './replicas'

/** A story file of any format, CSF too, as far as it can be read without running it. */
export interface StaticFile {
  project: ProjectModules
  /** The module that holds the file's fields. */
  module: StaticModule
  /** The title that a story is under: its file's or its chapter's. An unknown story is under the file's. */
  titleOf(exportName: string | undefined): Title
  /** The doc comment of a story. */
  commentOf(exportName: string): string | undefined
  /** Makes the replicas of the file's values, and returns a function that prints a story's Usage from them. */
  prepareUsage(values: Replicas, readsCsf: boolean): PrintStory
}

/** `project` has the annotations of `.storybook/preview`. The result is `undefined` for a story that we cannot read. */
export type PrintStory = (printer: StaticPrinter, exportName: string, project: Layer) => Usage | undefined

export interface Title {
  /** The doc comment of its meta. */
  comment?: string
  component?: LazyValue
  subcomponents: Map<string, LazyValue>
  /** The components that its stories name themselves. */
  storyComponents: LazyValue[]
}
