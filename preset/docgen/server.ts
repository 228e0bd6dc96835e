import type { Options } from 'storybook/internal/types'
import { storybookMajor } from '../project'

/** Whether Storybook describes components on its server. Each version heeds only its own name for that feature. */
export async function hasDocgenServer(options: Options): Promise<boolean> {
  const features = await options.presets.apply<Record<string, unknown> | undefined>('features')
  return !!features?.[storybookMajor(options) < 11 ? 'experimentalDocgenServer' : 'docgenServer']
}
