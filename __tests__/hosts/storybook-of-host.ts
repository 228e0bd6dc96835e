// Gives the code under test the real Storybook of a host, in place of the repository's own.
import { join } from 'node:path'
import { runInThisContext } from 'node:vm'

// Storybook 10 and later are ES modules, which Node can require and Jest cannot. Jest has its own `process`.
const requireInHost = (runInThisContext('process') as typeof process)
  .getBuiltinModule('module')
  .createRequire(join(process.env.CLI_HOST!, 'package.json'))

for (const name of ['storybook/package.json', 'storybook/internal/csf', 'storybook/internal/csf-tools'])
  jest.doMock(name, () => requireInHost(name))
