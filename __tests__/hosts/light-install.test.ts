import { STARTUP_TIMEOUT } from '../support/storybook'
import { addedPackages } from './added-packages'

test(
  'adds at most 25 packages to Storybook 11 with Vite',
  async () => {
    const { added } = await addedPackages('vite-11')
    expect(added).toContain('node_modules/storybook-addon-vue-sfc')
    expect(added.length).toBeLessThanOrEqual(25)
  },
  STARTUP_TIMEOUT,
)
