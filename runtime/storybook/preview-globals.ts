// Read from `globalThis` rather than imported, so that `story()` loads nothing of Storybook in a unit test.
import type { Channel } from 'storybook/internal/channels'

export const CHANNEL_GLOBAL = '__STORYBOOK_ADDONS_CHANNEL__'

/** Storybook's channel to the manager. A unit test has none. */
export const channel = (): Channel | undefined => Reflect.get(globalThis, CHANNEL_GLOBAL)

/** Whether one of the `features` of Storybook's configuration is on. */
export const hasFeature = (name: string): boolean => !!Reflect.get(globalThis, 'FEATURES')?.[name]

/**
 * Whether Storybook describes components on its server. Storybook 11 always sets `docgenServer`, and ignores
 * `experimentalDocgenServer`, which is the name on 10.6 and may be left in `main.ts` after an upgrade.
 */
export function hasDocgenServer(): boolean {
  const features = Reflect.get(globalThis, 'FEATURES')
  return !!(features?.docgenServer ?? features?.experimentalDocgenServer)
}

/** Whether the framework's options turn docgen off. The docgen server does not heed them. */
export const isDocgenOff = (): boolean =>
  Reflect.get(globalThis, 'FRAMEWORK_OPTIONS')?.docgen === false && !hasDocgenServer()
