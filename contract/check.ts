// How the `check` command and the script that it puts into a preview work together.

/** The global of the preview that holds the parts of our runtime which that script needs. */
export const PARTS_GLOBAL = '__VUE_SFC_PARTS__'
/** The global that holds the script's `CheckPage`. */
export const PAGE_GLOBAL = '__VUE_SFC_CHECK__'
/** A function that the command gives the page. It waits for the page's requests, and tells whether there were any. */
export const NETWORK_GLOBAL = '__VUE_SFC_NETWORK__'

/** An element or a text. `attributes` also has the state of a field, as `.value`, and a few styles, as `css:color`. */
export type SeenNode = { depth: number } & (
  { text: string } | { tag: string; attributes: Record<string, string> }
)

export interface Step {
  /** Such as `after a click on <button> “Save”`. */
  when: string
  nodes: SeenNode[]
  /** The first error of this step. `isUncaught` says that it did not pass through Vue or Storybook. */
  error?: { message: string; isUncaught: boolean }
}

/** What an app must supply to run a Usage. */
export interface Needs {
  components: string[]
  directives: string[]
  properties: string[]
  imports: string[]
}

export interface UsageToRun {
  code: string
  note?: string
  /** The paths of the files whose imports it may use. It counts as lying beside the first. */
  files: string[]
}

export interface StoryRun {
  steps: Step[]
  /** Missing if the story has not come as far as its render function. */
  usage?: (UsageToRun & { strays?: string[] }) | { reason: string }
  line?: number
  /** The text of the story's files. */
  text: string
  /** Whether its story file has markup around it. */
  hasWrappers: boolean
  /** Whether it stands in wrappers or in a matrix, which pass their styles on to it. */
  inheritsStyles: boolean
  /** Each arg as an attribute would hold it, and whether argTypes call it a slot. */
  args: { name: string; text: string; isSlot: boolean }[]
  docs: { story?: string; component?: string; argTypes: Record<string, DocsRow> }
}

/** The part of an argType that a component's table shows. */
export interface DocsRow {
  description?: string
  type?: { name?: string; required?: boolean }
  table?: {
    category?: string
    disable?: boolean
    type?: { summary?: string }
    defaultValue?: { summary?: string }
  }
}

/** Only with `alone` does none of the story's code run. */
export type UsagePlace = 'alone' | 'after the render function' | 'in the wrappers' | 'beside the wrappers'

export interface UsageRun {
  steps: Step[]
  /** Why it cannot run when pasted. */
  problem?: string
  /** Why it cannot be tried in a browser, though a bundler may take it. */
  obstacle?: string
  /** Whether the imports of one of its files were out of reach. */
  lacksFiles?: boolean
  needs?: Needs
}

/** A page takes one call of `runStory` or `runUsage`, and is then loaded anew. */
export interface CheckPage {
  /** Waits until the preview has started. */
  start(): Promise<{ hasAddon: boolean }>
  hasCompiler(): Promise<boolean>
  /** With `otherRandoms`, each random number is as far from 1 as it would have been from 0. */
  runStory(id: string, otherRandoms: boolean): Promise<StoryRun>
  runUsage(id: string, usage: UsageToRun, place: UsagePlace): Promise<UsageRun>
}
