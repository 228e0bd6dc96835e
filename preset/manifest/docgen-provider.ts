// Storybook loads this module into its docgen worker.
import { STORY_FILE } from '../../contract/file-kinds'
import { loadStorybookModules } from '../project'
import type { Entry } from './payloads'
import type { DocgenOptions, TitleDocgen } from './title-docgen'

type Provider = (input: { entry: Entry }) => Promise<TitleDocgen | undefined>

export const createDocgenProvider =
  (options: DocgenOptions) =>
  (next: Provider): Provider =>
  async (input) => {
    const { entry } = input
    if (entry.type !== 'story' || !STORY_FILE.test(entry.importPath)) return next(input)

    // Under Yarn PnP, Node cannot `require()` an ES module that nothing has imported yet.
    await loadStorybookModules({ configDir: process.cwd() })
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- It needs those modules.
    const { describeTitle } = require('./title-docgen') as typeof import('./title-docgen')
    return describeTitle(entry, options, (importPath) => next({ ...input, entry: { ...entry, importPath } }))
  }
