import type { Refusal } from './usage-plan'

export class NoUsage extends Error {}

/** Throws to give up on planning or printing Usage. The panel shows `reason` in its place. */
export function refuse(reason: string): never {
  throw new NoUsage(reason)
}

/** Runs the user's own code, such as a getter in an arg. What it throws is a reason for no Usage, and not our bug. */
export function readUserValue<T>(read: () => T): T {
  try {
    return read()
  } catch (error) {
    refuse(`Its args could not be read: ${error}`)
  }
}

export const USAGE_BUG = 'A bug in storybook-addon-vue-sfc stopped Usage'

/** Logs an error that is our bug, as stories must still render. Our tests set `VUE_SFC_THROW_BUGS`, so that it fails them. */
export function logBug(error: unknown, path?: string): void {
  if (Reflect.get(globalThis, 'process')?.env?.VUE_SFC_THROW_BUGS) throw error
  console.error(`[vue-sfc] ${USAGE_BUG}${path ? ` for ${path}` : ''}. Please report it.`, error)
}

/** The opposite of `orRefusal`. */
export const orThrow = <Plan extends object>(plan: Plan | Refusal): Plan =>
  'reason' in plan ? refuse(plan.reason) : plan

/** Turns a refusal into data. Any other error is our bug, which is logged and becomes a reason too. */
export function orRefusal<T>(run: () => T): T | Refusal {
  try {
    return run()
  } catch (error) {
    if (error instanceof NoUsage) return { reason: error.message }
    logBug(error)
    return { reason: `${USAGE_BUG}: ${error}` }
  }
}
