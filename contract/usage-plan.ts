// What the compiler works out so that the runtime can print Usage. All of it is JSON.

/** A range of the plan's text. With `strip`, each later line loses that much indentation and gets `add`. */
export type Span = [start: number, end: number, strip?: number, add?: string]

export type Code = Piece[]
export type Piece = string | Span | Optional | List | Part | ValueHole | TextHole | SlotHole | Tag

/** Code that is printed when its node of the graph is needed. */
export interface Optional {
  if: number
  code: Code
}

/** The items that print anything, between `open` and `close`. Nothing, if none does. */
export interface List {
  items: Code
  join: string
  open?: Code
  close?: Code
  /** Whether the first item loses a blank line above it. */
  trims?: boolean
}

/** The place of the story's markup, or of the declarations that its args need. */
export interface Part {
  part: 'markup' | 'declarations'
}

/** A value that markup reads from outside itself. */
export interface Read {
  /** From `args`, `attrs`, `context`, or the `item` or `index` of a story's `v-for`. */
  path: string[]
  /** Members that are read from there, and the code that reads them. */
  keys?: string[]
  tail?: string
  /** The default that a pattern gives it. */
  or?: unknown
}

/** A value in JavaScript. */
export interface ValueHole {
  value: Read
  in: 'attribute' | 'mustache' | 'script'
  /**
   * `whole`: it is all of its expression. `operand`: a number or an object needs parentheses here.
   * `name`: only a name can stand here.
   */
  as?: 'whole' | 'operand' | 'name'
}

/** An interpolation that holds nothing but a value. */
export interface TextHole {
  text: Read
  /** Whether it renders the same when nothing is left of it. */
  mayVanish?: boolean
}

/** A `<slot>` of a component, which an arg may fill. */
export interface SlotHole {
  slot: string
  code: Code
}

export interface Attribute {
  /** The white space before it. */
  gap: string
  /** The prop or the listener that it sets, in camel case. A `v-bind` of an object has `''`. */
  key?: string
  isModel?: boolean
  /** Its text, where no value decides its form. */
  code?: Code
  /** Its name as written, less the `:`. Without `read`, it is a literal prop that has become an arg. */
  name?: string
  read?: Read
  /** It stands for every member of a value but those in `without`, or for what args give a wired element. */
  spread?: Read | 'wired'
  without?: string[]
}

/** A start tag whose attributes depend on values, or a whole element that args drive. */
export interface Tag {
  tag: string
  /** The binding of its component. An element of HTML has `''`. */
  component?: string
  /** That of its line. */
  indent: string
  attributes: Attribute[]
  /** From the last attribute to the tag's end. */
  end: string
  wired?: { children: Code; hasContent?: boolean; takesSlots?: boolean }
}

export interface Markup {
  code: Code
  needs: number[]
  /** The names that it binds itself. */
  locals?: string[]
  /** The paths, joined with dots, of the values that it assigns to. */
  assigned?: string[]
  /** Whether it may change the inside of an object that it is given. */
  mutates?: boolean
}

/** A sentence that says why there is no Usage. */
export interface Refusal {
  reason: string
}

/** What all stories of a file share. */
export interface FilePlan {
  /** What spans point into, where that is not the file as shown. */
  text?: string
  /** The whole SFC. */
  code: Code
  /** The nodes of the graph: the name that each stands for, if any, and the nodes that it needs. */
  names: string[]
  needs: number[][]
  /** A style rule's node, then the nodes that must all be needed for one of its selectors to match. */
  rules: number[][]
  /** What Vue's `ref` is called. Without it, the script can offer the template nothing new. */
  ref?: string
  /** The bindings that the Options API registers as components under their own names. */
  registered?: string[]
  /** By the name of an arg or of a member, the enum whose values it takes. */
  enums?: Record<string, string>
  indent: string
  semicolon: string
}

/** Nodes that every graph has. */
export const ALWAYS = 0
/** The markup has a class or an id that is only known when it runs. */
export const ANY_CLASS = 1
/** The markup holds a component, whose elements are unknown. */
export const FOREIGN = 2
/** The markup reads a top-level name that it did not read in the story file. */
export const EXPOSED = 3

export interface LevelPlan {
  body?: Markup | Refusal
  /** The code of args that are no literals, for values that cannot be printed. `null` where it is unknown. */
  args?: Record<string, Optional | null>
  /** Whether it may set more args than those. */
  isOpen?: boolean
  /** Whether there is markup around the story. */
  isWrapped?: boolean
}

export interface StoryFilePlan extends FilePlan {
  /** In the order of `FileFields.levels`. */
  levels: LevelPlan[]
}

export interface FilledPlan extends FilePlan {
  body: Markup
  /** The free names of its template, which it takes for props. */
  props: string[]
  /** The free names of its styles, which it cannot fill if they are props. */
  propsInCss: string[]
  /** The slots that it can fill. */
  slots: string[]
}

export interface ComponentPlan {
  /** The file as it is, where `packageImports` changes it. */
  plain?: (string | Span)[]
  /** The file with its args written in. */
  filled: FilledPlan | Refusal
  /** Whether args that it does not declare can show. */
  readsUndeclared?: boolean
  /** Whether it needs a parent even without args, to take what it emits. */
  needsParent?: boolean
}
