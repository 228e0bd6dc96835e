// What the compiler tells the runtime of the statements that it has lifted out of `<script setup>`.
import type { Place } from './error'

/** The key of the global function through which the generated SFC reaches the runtime, whose path it cannot know. */
export const LIFTED_RUNTIME = 'vue-sfc/lifted'

export interface LiftedPlan {
  steps: LiftedStep[]
  /** Constants that a field's function reads. They are one object by design. */
  shared: string[]
  /** Constants that some other lifted function can reach. They are one object because a copy would cut it off. */
  captured: string[]
  /** Variables, functions and classes that each mounted story declares anew. */
  own: string[]
  /** The statements that need a mounted story, and may change a constant that a field has read. */
  late: { changes: string[]; place: Place }[]
}

/** A top-level statement, or one declarator, that runs at module level. */
export interface LiftedStep {
  /**
   * - `needed`: a field uses what it declares.
   * - `support`: another step does.
   * - `changer`: it may help to build what those declare.
   */
  role: 'needed' | 'support' | 'changer'
  names: string[]
  /** The lifted names that it mentions, itself or through functions, and those that its own functions mention. */
  reads: string[]
  captures: string[]
  /** The names that it may change. */
  changes: string[]
  /** Those of them whose values a field has taken. */
  builds: string[]
  /** It writes to one of those, or calls a method that may. */
  operates: boolean
  /** It may change an import, or what is behind one. */
  setsUpImport: boolean
  place: Place
}
