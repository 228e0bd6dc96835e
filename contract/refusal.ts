import type { Refusal } from './usage-plan'

export class NoUsage extends Error {}

/** Throws to give up on planning or printing Usage. The panel shows `reason` in its place. */
export function refuse(reason: string): never {
  throw new NoUsage(reason)
}

/** Turns any error into a refusal, as the story must still render. `preface` goes before an unexpected error. */
export function orRefusal<T>(run: () => T, preface = 'It could not be read for that'): T | Refusal {
  try {
    return run()
  } catch (error) {
    return { reason: error instanceof NoUsage ? error.message : `${preface}: ${error}` }
  }
}
