// Read from `globalThis` rather than imported, so that `story()` loads nothing of Storybook in a unit test.
import type { Channel } from 'storybook/internal/channels'

export const CHANNEL_GLOBAL = '__STORYBOOK_ADDONS_CHANNEL__'

/** Storybook's channel to the manager. A unit test has none. */
export const channel = (): Channel | undefined => Reflect.get(globalThis, CHANNEL_GLOBAL)

/** Whether one of the `features` of Storybook's configuration is on. */
export const hasFeature = (name: string): boolean => !!Reflect.get(globalThis, 'FEATURES')?.[name]

/** Whether Storybook 11 describes components on its server. Earlier versions have no such feature. */
export const hasDocgenServer = (): boolean => hasFeature('docgenServer')
