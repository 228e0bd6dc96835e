import type { App } from 'vue'

type Setup = (app: App, context?: object) => unknown

/** The functions that the Vue renderer's `setup()` registers. It calls each with every app, before that is mounted. */
export const setupFunctions = (): Set<Setup> =>
  ((globalThis as { PLUGINS_SETUP_FUNCTIONS?: Set<Setup> }).PLUGINS_SETUP_FUNCTIONS ??= new Set())
