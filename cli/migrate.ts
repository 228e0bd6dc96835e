import { logger } from 'storybook/internal/node-logger'
import type { Request } from './arguments'
import { planMigration } from './plan'
import { progressOn } from './progress'
import { applyChanges } from './project/changes'
import { reportOf } from './report'
import type { Terminal } from './terminal'

export async function runMigration(request: Request, { cwd, stdout, stderr }: Terminal): Promise<number> {
  const plan = await withoutWarnings(() => planMigration(cwd, request, progressOn(stderr)))
  if (request.write) applyChanges(plan.changes)
  stdout.write(reportOf(cwd, request, plan))
  return plan.left.length > 0 ? 1 : 0
}

/** Vue's compiler and Storybook's indexer print warnings on old files and on our drafts. A build repeats those that count. */
async function withoutWarnings<T>(run: () => Promise<T>): Promise<T> {
  const originals = [console.warn, logger.warn] as const
  console.warn = logger.warn = () => {}
  return run().finally(() => ([console.warn, logger.warn] = originals))
}
