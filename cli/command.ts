import { suggest } from '../compiler/text/suggest'
import { PACKAGE } from '../contract/public-names'
import { CommandError, HELP, MIGRATE_HELP, readMigrateArguments } from './arguments'
import { CHECK_HELP, readCheckArguments } from './check/arguments'
import type { Terminal } from './terminal'

const COMMANDS = new Map([
  ['check', check],
  ['migrate', migrate],
])

/** Runs one of the package's commands, and gives its exit code. */
export async function runCommand(args: string[], terminal: Terminal): Promise<number> {
  try {
    // Options may stand before the command.
    const name = args.find((it) => COMMANDS.has(it))
    if (name) return await COMMANDS.get(name)!(args.toSpliced(args.indexOf(name), 1), terminal)
    if (args.every((it) => it === '--help' || it === '-h')) return (terminal.stdout.write(HELP), 0)
    const wrong = args.find((it) => !it.startsWith('-'))
    throw new CommandError(
      wrong
        ? `There is no command "${wrong}". ${suggest(wrong, [...COMMANDS.keys()])}`
        : `The command is missing. Run: npx ${PACKAGE} --help`,
    )
  } catch (error) {
    if (!(error instanceof CommandError)) throw error
    terminal.stderr.write(`${error.message}\n`)
    return 2
  }
}

async function check(args: string[], terminal: Terminal): Promise<number> {
  const request = readCheckArguments(args)
  if (!request) return (terminal.stdout.write(CHECK_HELP), 0)
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `--help` and `migrate` need none of it.
  return (require('./check/index') as typeof import('./check')).runCheck(request, terminal)
}

async function migrate(args: string[], terminal: Terminal): Promise<number> {
  const request = readMigrateArguments(args)
  if (!request) return (terminal.stdout.write(MIGRATE_HELP), 0)
  assertIsInstalled('vue', 'npm install vue')
  assertIsInstalled('storybook', 'npm create storybook@latest')
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `--help` is quick, and needs neither of those.
  return (require('./migrate') as typeof import('./migrate')).runMigration(request, terminal)
}

function assertIsInstalled(name: string, advice: string): void {
  try {
    require.resolve(`${name}/package.json`)
  } catch {
    throw new CommandError(
      `This command needs ${name} in the project. Run: ${advice}\nThen install this package there too.`,
    )
  }
}
