import type { Delimiters, VueOptions } from './vue-options'
// The plan that compiler/usage writes, and that runtime/usage fills with args to print Usage. All of it is JSON.
// A "node" here is an index into the plan's graph of what needs what: a name, a statement or a style rule.

/** A range of the plan's text. With `strip`, each line but the first trades that much indentation for `add`. */
export type Span = [start: number, end: number, strip?: number, add?: string]

export type Code = Piece[]
export type Piece =
  | string
  | Span
  | Optional
  | List
  | Placeholder
  | ValueHole
  | TextHole
  | SlotHole
  | TagPlan
  | Term
  | Siblings
  | Refusal

/** Code that is printed only when the story needs the node `if`. */
export interface Optional {
  if: number
  code: Code
}

/** Items joined between `open` and `close`. Empty items are skipped, and an empty list prints nothing at all. */
export interface List {
  items: Code
  join: string
  open?: Code
  close?: Code
  /** Whether to drop a blank line above the first item that prints. */
  trims?: boolean
}

/** The place of the story's markup, of the declarations that its args need, or of its own set-up code. */
export interface Placeholder {
  part: 'markup' | 'declarations' | 'setup'
}

/** A value to fill in: `args.user.name` has the path `['args', 'user']` and the keys `['name']`. */
export interface ValueRead {
  /** Starts with one of the printer's roots, such as `args` or `context`. */
  path: string[]
  /** The members that are read from the value at `path`. `tail` is the same as code, such as `?.name`. */
  keys?: string[]
  tail?: string
  /** The default from a pattern such as `{ size = 2 }`. */
  or?: unknown
  /** Set where a component or a directive gets the value, or its members, and so may change or compare them. */
  handsOn?: 'value' | 'members'
  /** Whether the value is only told of an event, so that nothing looks at what it returns. */
  isListener?: boolean
}

/** A place in an expression where the runtime writes a value. */
export interface ValueHole {
  value: ValueRead
  /** `setup` is script code below the declarations, so it can use them. `script` is code that stands alone. */
  in: 'attribute' | 'mustache' | 'setup' | 'script'
  /**
   * `whole`: the value is the entire expression. `operand`: a number or an object needs parentheses here.
   * `name`: only a name can stand here.
   */
  as?: 'whole' | 'operand' | 'name'
  /** What setup code holds on to here, of an arg that other code reads too. If it is an object, the two must share it. */
  shares?: ValueRead
}

/** An expression, or a part of one, that the values of args may decide. Its operands are the terms in `code`. */
export interface Term {
  /**
   * `read` is an arg, `?.` an optional chain on one, and `call` a handler that only calls one. `class` and `style` are
   * those attributes' lists, with an `entry` for each key. `member` may be an enum's. The runtime knows nothing of
   * `code`, nor of an `effect`, which calls or assigns.
   */
  op: Leaf | '?:' | '&&' | '||' | '??' | 'unary' | 'binary' | 'template' | 'class' | 'style' | 'entry'
  code: Code
  place: Omit<ValueHole, 'value'>
  read?: ValueRead
  /** A literal's value, an operator's sign, a list's brackets or an entry's key. */
  value?: unknown
  /** The texts between a template's operands, or the two names of a `member`. */
  texts?: string[]
  /** The nodes that its own code uses, without those of its operands. */
  needs?: number[]
  /** Whether it stands in parentheses, which are not part of `code`. An atom can do without them. */
  isWrapped?: boolean
  isAtom?: boolean
  /** Whether it is the whole of a `v-on`. */
  isHandler?: boolean
}

type Leaf = 'literal' | 'read' | '?.' | 'call' | 'member' | 'code' | 'effect'

/** The content of an element that has branches which args may decide. */
export interface Siblings {
  siblings: Sibling[]
  /** The white space after the last one. */
  end: string
  /** Whether a space at the start or the end does not show. */
  hidesEdgeSpace?: boolean
  /** Whether the content gives a component a default slot, which it still has if no branch is left. */
  isDefaultSlot?: boolean
}

export interface Sibling {
  /** The white space before it. */
  gap: string
  kind: 'text' | 'mustache' | 'element' | 'comment'
  code?: Code
  /** A `v-if` chain, or one element with a `v-for`. */
  branches?: Branch[]
}

export interface Branch {
  /** The white space and comments since the branch before. */
  lead: Code
  tag: TagPlan
  /** What follows the start tag, or the content of a `group`. */
  rest: Code
  /** The nodes that only this branch may use. */
  needs: number[]
  /** The source of its `v-for`. */
  list?: Term
  /** Set for a `<template>` that only groups: its content, and the indentation that this loses without the tag. */
  group?: { content: Siblings; strip: number }
}

/** An interpolation that args may decide. */
export interface TextHole {
  text: ValueRead | Term
  /** Whether an empty value can be printed as nothing, without changing what the markup renders. */
  mayVanish?: boolean
}

/** A `<slot>` of a component, which an arg may fill. */
export interface SlotHole {
  slot: string
  code: Code
}

export interface AttributePlan {
  /** The white space before the attribute. */
  gap: string
  /** The prop or the listener that it sets, in camel case. A `v-bind` of an object has `''`. */
  key?: string
  isModel?: boolean
  /** The attribute's code, unless a value decides between `name`, `name="text"` and `:name="code"`. */
  code?: Code
  /** The name as written, without `:`. A `name` with no `read` is a literal prop that has become an arg. */
  name?: string
  read?: ValueRead
  /** In place of `read`, for an expression. `name` may then be a directive, such as `v-show`. */
  term?: Term
  /** The classes that `term` can give, as `.name`. Each keeps its style rules only if it is printed. */
  classes?: string[]
  /** The directive's name, for a `v-if`, `v-else-if` or `v-else`. */
  condition?: string
  /** Prints one attribute for each member of an object but those in `without`, or for each arg if `wired`. */
  spread?: ValueRead | 'wired'
  without?: string[]
}

/** A start tag whose attributes depend on values, or a whole element that args drive. */
export interface TagPlan {
  tag: string
  /** The script's name for the tag's component, or `''` for an HTML element. */
  component?: string
  /** The indentation of the line that this tag starts on. */
  indent: string
  attributes: AttributePlan[]
  /** Whether it stands inside another component, which may tell a prop that was passed from its default. */
  isNested?: boolean
  /** Whether it is the root of its SFC, and gets the attributes that this does not declare. */
  isRoot?: boolean
  /** The slots that the element's content fills. */
  slots?: string[]
  /** From the last attribute to the tag's end. */
  end: string
  /** Set on the element that args drive: the story's `component`, with no `v-bind="args"` of its own. */
  wired?: { children: Code; hasContent?: boolean; takesSlots?: boolean }
}

export interface MarkupPlan {
  /** For a string template: the plan holds only if the browser compiles it with these. Unset for `{{ }}`. */
  delimiters?: Delimiters
  code: Code
  /** Script code that belongs to this story alone. */
  setup?: Code
  /** The nodes that the markup uses directly. */
  needs: number[]
  /** The names that its `v-for`s and `v-slot`s bind. A new declaration must not take one. */
  locals?: string[]
  /** The values that the markup assigns to, such as `args.open`. Usage makes each a ref. */
  assigned?: string[]
  /** Whether the markup may change the inside of an object arg, as `args.rows.pop()` does. */
  mutates?: boolean
  /** Where `args` is one ref, the members that it needs, if they are known. */
  argsRead?: string[]
  /** Set if `h()` or JSX draws it, where a child that is no text is not shown as text. */
  isDrawn?: boolean
  /** The nodes of the classes and ids in the markup, dead branches included. */
  classes?: number[]
}

/** A sentence that says why there is no Usage. As a piece of code, it refuses when it is printed. */
export interface Refusal {
  reason: string
}

/** What all stories of a file share. */
export interface FilePlan {
  /** The text that spans point into, if that is not the file as the panel shows it. */
  text?: string
  /** The whole SFC. */
  code: Code
  /** The graph, by node: the name that the node stands for, if any, and the nodes that it needs. */
  names: string[]
  needs: number[][]
  /** A style rule's node, then the nodes that must all be needed for one of its selectors to match. */
  rules: number[][]
  /** The local name of Vue's `ref`. Unset if the file cannot have a `<script setup>` to declare args in. */
  ref?: string
  /** The same for `reactive`, where props are written into the script. */
  reactive?: string
  /** The name of the object that an SFC's script reads its props from. Its template must share what is in it. */
  propsObject?: string
  /** The bindings that the Options API registers as components under their own names. */
  registered?: string[]
  /** The enum that each arg or object key takes its values from, such as `{ tone: 'Tone' }`. */
  enums?: Record<string, string>
  /** The constants that hold a spy which has been told what to return. Storybook may reset that. */
  configuredSpies?: string[]
  indent: string
  semicolon: string
  /** Whether its script is TypeScript. */
  isTyped?: boolean
  /** The project's options for Vue's compiler, with which Usage will be read. */
  vue?: VueOptions
}

// The nodes that every graph starts with.
/** Every story needs this node. */
export const ALWAYS = 0
/** The markup has a class or an id that is only known when it runs. */
export const ANY_CLASS = 1
/** The markup holds a component or a custom directive, which may render or inject anything. */
export const HAS_COMPONENT = 2
/** The printed markup reads a top-level name that the story's own markup did not. */
export const READS_NEW_NAME = 3

/** The name of the node that needs every class of the stories' markup. */
export const STORY_CLASSES = '*classes'
/** The name of the node that makes a constant reactive: `const rows = []` is then `const rows = reactive([])`. */
export const reactiveNodeOf = (name: string) => `*reactive ${name}`

/** The code that an arg was written with. */
export interface ArgCode extends Optional {
  /** Set if it makes its value with a call, as `tomorrow()` does, which says more than the value would. */
  isKept?: boolean
  /** What it puts into a slot, if that is markup, and the parameters of that slot. */
  slot?: Optional & { parameters: string }
}

export interface LevelPlan {
  body?: MarkupPlan | Refusal
  /** For a story with a `setup`: that function with the markup that the story renders, if it has any. */
  withSetup?: MarkupPlan | Refusal
  /** The code of each arg that the level sets. `null` for a literal, and for code that cannot be shown. */
  args?: Record<string, ArgCode | null>
  /** Whether the level may set other args too, as a spread of an import does. */
  isOpen?: boolean
  /** Whether there is markup around the story. */
  isWrapped?: boolean
}

export interface StoryFilePlan extends FilePlan {
  /** In the order of `FileFields.levels`. */
  levels: LevelPlan[]
}

export interface FilledPlan extends FilePlan {
  body: MarkupPlan
  /** The names that the template reads and the script does not bind. The runtime checks that they are props. */
  props: string[]
  /** The same for `v-bind()` in styles. One that is a prop becomes a constant. */
  propsInCss: string[]
  /** The slots whose `<slot>` an arg's content can replace. */
  slots: string[]
}

export interface ComponentPlan {
  /** The file with only its imports rewritten. Set if `packageImports` applies to any of them. */
  plain?: (string | Span)[]
  /** The file with its args written in. */
  filled: FilledPlan | Refusal
  /** Whether args that the component does not declare can affect it, as through `$attrs`. */
  readsUndeclared?: boolean
  /** Whether the component emits `update:…`, and so needs a parent even without args. */
  needsParent?: boolean
}
