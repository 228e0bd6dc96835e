import { CommandError, HELP, readArguments } from './arguments'
import { progressOn } from './progress'
import { reportOf } from './report'

export interface Terminal {
  cwd: string
  stdout: { write(text: string): unknown }
  stderr: { write(text: string): unknown; isTTY?: boolean }
}

/** Runs the package's command, and gives its exit code. */
export async function runCommand(args: string[], { cwd, stdout, stderr }: Terminal): Promise<number> {
  try {
    const request = readArguments(args)
    if (!request) return (stdout.write(HELP), 0)
    const { planMigration, applyChanges } = loadMigration()
    const plan = await planMigration(cwd, request, progressOn(stderr))
    if (request.write) applyChanges(plan.changes)
    stdout.write(reportOf(cwd, request, plan))
    return plan.left.length > 0 ? 1 : 0
  } catch (error) {
    if (!(error instanceof CommandError)) throw error
    stderr.write(`${error.message}\n`)
    return 2
  }
}

/** Loaded late, so that `--help` is quick, and works where Vue and Storybook are not installed yet. */
function loadMigration() {
  for (const [name, advice] of [
    ['vue', 'npm install vue'],
    ['storybook', 'npm create storybook@latest'],
  ] as const) {
    try {
      require.resolve(`${name}/package.json`)
    } catch {
      throw new CommandError(
        `This command needs ${name} in the project. Run: ${advice}\nThen install this package there too.`,
      )
    }
  }
  /* eslint-disable @typescript-eslint/no-require-imports */
  return {
    ...(require('./plan') as typeof import('./plan')),
    ...(require('./project/changes') as typeof import('./project/changes')),
  }
  /* eslint-enable @typescript-eslint/no-require-imports */
}
