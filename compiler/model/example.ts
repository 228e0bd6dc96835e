// What every format makes of a story, and all that Usage and `migrate` know of it. An example belongs to a file, whose
// `Scripts` have the imports and the top-level statements that its examples share.
import type { Node } from '@babel/types'
import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import type { ArgsBase } from '../../contract/csf-plan'
import type { Refusal } from '../../contract/usage-plan'
import type { Delimiters } from '../../contract/vue-options'
import type { ParsedFile, Unit } from '../js/scripts'
import type { Range, SourceText } from '../text/source-text'
import type { Alias, AliasLookup } from './aliases'
import type { Snippet, Variable } from './snippet'
import type { WiredElement } from './wiring'

export interface Example {
  markup: Markup
  setup?: Setup
}

export interface Markup {
  /** The file, or the text of a string template. */
  source: SourceText
  nodes: TemplateChildNode[]
  /** Everything between the start tag and the end tag around the nodes. */
  range: Range
  /** Here, the object of the setup's members has the path `['state']`. */
  aliasOf: AliasLookup
  wired?: WiredElement
  /** The `<slot>`s that an arg can fill, with their names. */
  slots?: Map<ElementNode, string>
  /** The elements that get the attributes which their component does not declare. */
  roots?: ElementNode[]
}

/** The code that runs for one example alone, as one list of statements, however many functions it was written in. */
export interface Setup {
  /** Of two that want one name, the first gets it. */
  variables: Variable[]
  statements: SetupStatement[]
  /** What the markup can read, the weakest first. */
  members: Member[]
  /**
   * Set if the markup is a component's own template, which reads the members by their bare names and cannot see the file.
   * These are the names of its components and directives, each with its variable unless the file has that name itself.
   */
  assets?: Map<string, Variable | undefined>
  /** The tags for which only a run tells whether the component registers them. */
  unnamed?: string[]
}

export interface SetupStatement {
  code: Snippet
  declares: Variable[]
  /** Whether a blank line stands above it. */
  isApart?: boolean
  /** Set for a statement that we wrote, which gets a semicolon where the file has those. */
  takesSemicolon?: boolean
  /** Set if it says what the component is, as `defineProps` does, so that the markup needs it without naming it. */
  describesComponent?: boolean
  /** Set if it only takes the args apart, as `const { size } = args` does: the arg that each variable stands for. */
  argNames?: Map<Variable, Alias>
  /** Set for a watcher that does nothing until this changes. */
  waitsFor?: Snippet
}

/** A spread has no `key`. */
export interface Member {
  key?: string
  value: Snippet
  /** The value as it is written, if it is. */
  node?: Node
  /** Set if `data` or another option gives it. Vue puts no element in such a member, whatever a `ref="…"` says. */
  isOption?: boolean
}

/** One reading of a component that a story returns. */
export interface TemplateExample extends Required<Example> {
  /** The known stretches of the template. In the markup, a `HOLE` stands between each two. There are none if `h()` or JSX draws it. */
  parts: string[]
  /** Set if all of the template counts as one hole, whose text may then read any arg. */
  isOpaque?: boolean
  /** Those that the browser must compile the template with. Unset for `{{ }}`. */
  delimiters?: Delimiters
}

/** What an arg puts into a slot. Its markup reads the `parameters` of that slot. */
export interface SlotExample extends Required<Example> {
  parameters: string
}

/** A story or a meta of a module. */
export interface ModuleLevel {
  /** The values that make up its args, the weakest first. */
  args: Node[]
  /** The story or the meta of another story file that its args start from. */
  base?: ArgsBase
}

export interface ModuleStory extends ModuleLevel {
  range: Range
  /** What its render function does before it has another function make its component. */
  before?: Required<Example> | Refusal
}

/** A module whose examples are components that its functions return. Only a run tells which of them a story renders. */
export interface ExampleModule extends ParsedFile {
  lang: string
  /** For each component its readings, the best first. */
  objects: (TemplateExample | Refusal)[][]
  /** The statements that are there for Storybook, such as the stories. */
  storybookUnits: Set<Unit>
  /** The top-level names whose values hold a component object. */
  componentNames: Set<string>
  /** By export name. */
  stories: Map<string, ModuleStory>
  meta?: ModuleLevel & { fields: string[] }
  /** The example for the code of an arg, if that is markup. */
  slotOf(value: Node): SlotExample | undefined
  /** Set for a helper, whose text stays out of the build: the names to publish besides those that its examples need. */
  publishedNames?: string[]
}
