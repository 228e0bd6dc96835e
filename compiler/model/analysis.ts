import { findMacroCalls, type MacroCall } from '../js/macros'
import { macroField, objectsFirst } from './fields'
import type { StoryInput } from './input'
import { lift, type Lifting } from './lifting'
import { assertValidSetups } from './setup-checks'
import { findStories, type StoryTree } from './story-tree'
import { assertArgsAreBound } from './unbound-args'

/** All that is known of a story file without running it. */
export interface Analysis extends StoryInput {
  macros: MacroCall[]
  tree: StoryTree
  lifting: Lifting
}

export function analyze(input: StoryInput): Analysis {
  const { source, scripts, outline, extraBindings } = input
  const macros = findMacroCalls(source, scripts)
  const tree = findStories(input, objectsFirst(macros.filter(({ isBare }) => isBare).map(macroField)))
  assertValidSetups(input, tree)
  assertArgsAreBound(source, scripts, outline)
  return { ...input, macros, tree, lifting: lift(source, scripts, tree, extraBindings) }
}
