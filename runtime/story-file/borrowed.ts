// A story file can build on another: `defineMeta({ ...meta })` or `:meta="Default"`. What it takes over is a `render`
// function and a `setup`, and both belong to the other file's SFC.
import type { Component } from 'vue'
import { VueSfcError } from '../../contract/error'
import type { LinkedSetup, MountedNames } from '../../contract/story-data'
import type { ResolvedStory } from './resolve-story'

/** The story that a `render` function of ours draws, and the SFC that holds its markup. */
export interface Lender {
  story: ResolvedStory
  sfc: Component
  /** The `setup` of the meta that has this `render`. The story runs it by itself. */
  setup?: unknown
}

const LENDER = Symbol.for('vue-sfc/lender')

export const lendable = <Render extends object>(render: Render, lender: Lender): Render =>
  Object.assign(render, { [LENDER]: lender })

export const lenderOf = (render: unknown): Lender | undefined => Object(render)[LENDER]

/** A meta's `setup` as other files get it. It works in their stories too, unless it reads its own file's script. */
export function lentSetup({ link, ...facts }: LinkedSetup, fileName: string): LinkedSetup {
  const refuse = (_: object, name: string | symbol): never => {
    throw new VueSfcError(
      'INVALID_FIELD',
      `This story takes its setup from ${fileName}, where it reads ${String(name)}. That file’s script only runs for its own markup.`,
      'Move the function to a module that both files import, or give this story a :setup of its own.',
    )
  }
  const missing = new Proxy({}, { get: refuse, set: refuse })
  const names: MountedNames = { script: missing, template: missing, instance: missing }
  return { ...facts, link: () => link(names), isLent: true }
}
