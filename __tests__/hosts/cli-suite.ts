import { join } from 'node:path'
import { repository } from '../support/folders'
import { STARTUP_TIMEOUT } from '../support/storybook'
import type { BuiltHost } from './use-host'

/** `migrate` reads CSF with the project's own Storybook. `npm test` runs its tests on 8.6, and this on a host's version. */
export function cliSuite({ host }: BuiltHost): void {
  test(
    "the tests of migrate pass with this host's Storybook and Node",
    async () => {
      const jest = join(repository, 'node_modules/jest/bin/jest.js')
      const config = join(__dirname, 'cli.jest.config.ts')
      const results = await host.run(`CLI_HOST="${host.root}" node "${jest}" -i --json --config "${config}"`)
      expect(JSON.parse(results)).toMatchObject({ success: true, numPendingTests: 0 })
    },
    STARTUP_TIMEOUT,
  )
}
