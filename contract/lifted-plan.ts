// What the compiler tells the runtime of the statements that it has lifted out of `<script setup>`.
import type { Place } from './error'

/** The key of the global function through which the generated SFC reaches the runtime, whose path it cannot know. */
export const LIFTED_RUNTIME = 'vue-sfc/lifted'

export interface LiftedPlan {
  constants: LiftedConstant[]
  /** The lifted constants that code in a mounted story reads. */
  copied: string[]
  /** Constants that a field's function reads. They are one object by design. */
  shared: string[]
  /** Constants that some other lifted function can reach. They are one object because a copy would cut it off. */
  captured: string[]
  statements: WatchedStatement[]
}

/** The declaration of constants that fields use. */
export interface LiftedConstant {
  names: string[]
  place: Place
  /** Given if it has a call: the lifted constants that it mentions, which a function from that call may hold on to. */
  handsOver?: string[]
}

/** A top-level statement, or one declarator, around which the runtime looks for changes of the fields' data. */
export interface WatchedStatement {
  place: Place
  /** The constants of the fields that it may change, and all lifted constants that it mentions. */
  changes: string[]
  mentions: string[]
  /** Given if it runs when the file loads, though no field uses what it declares. */
  trial?: {
    /** Statements that share a name of their own, such as a counter, have one group and one outcome. */
    group: number
    /** It writes to a constant or calls a method of one, which may change what no member shows. */
    surelyChanges: boolean
  }
}

/** What the generated SFC tells of the data that both its fields and its mounted stories may reach. */
export interface ScriptData {
  /** The imports and the names of a plain `<script>`, as far as the file reads them. The script gets no copy of these. */
  outer(): Record<string, unknown>
  /** The lifted constants, as they are at module level. */
  constants(): Record<string, unknown>
  /** For each of `FileFields.levels`, what it reads in a mounted story: `rows`, `data.rows`. The first has the script's too. */
  reads: string[][]
  /** The result of the global function, in a file that has a `LiftedPlan`. */
  lifted?: unknown
}

/** In `ScriptData.reads`, the item of a story's `v-for`. */
export const LOOP_ITEM = '*item'
