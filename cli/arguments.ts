import { parseArgs, type ParseArgsConfig } from 'node:util'
import { PACKAGE } from '../contract/public-names'
import { suggest } from '../compiler/text/suggest'

export const SOURCES = ['csf', 'histoire', 'styleguidist'] as const

export interface Request {
  paths: string[]
  from: (typeof SOURCES)[number]
  write: boolean
  print: boolean
  dropSource: boolean
  force: boolean
}

/** Stops the command before it has changed anything. The message says what to do. */
export class CommandError extends Error {}

export const HELP = `Usage: npx ${PACKAGE} <command> [options]

Commands:
  check    Run each story's Usage in a browser, and compare it with the story
  migrate  Move stories from CSF, Histoire or Vue Styleguidist to Vue files

Add --help to a command for its options.
`

export const MIGRATE_HELP = `Usage: npx ${PACKAGE} migrate [paths…] [options]

Moves stories to Vue files. Paths are files, folders or globs; the default is the current folder.
A file is converted whole, or left as it is with the line and the reason.

Options:
  --from csf           *.stories.js and *.stories.ts become *.stories.vue (the default)
  --from histoire      *.story.vue becomes *.stories.vue
  --from styleguidist  A component's <docs> block or Readme.md becomes *.stories.md
  --write              Change the files. Without it, nothing is changed.
  --print              Show each new file
  --drop-source        Leave out hand-written source code, which Usage replaces
  --force              Also change files that git could not restore
  -h, --help           Show this help

Exit code: 0 if no file is left, 1 if one is, 2 if the command could not run.
`

export const FLAG = { type: 'boolean', default: false } as const
const OPTIONS = {
  from: { type: 'string', default: 'csf' },
  write: FLAG,
  print: FLAG,
  'drop-source': FLAG,
  force: FLAG,
  help: { ...FLAG, short: 'h' },
} as const

/** Gives nothing where the user asks for help. */
export function readMigrateArguments(args: string[]): Request | undefined {
  const { values, positionals: paths } = parseOptions(args, OPTIONS)
  if (values.help) return
  const from = SOURCES.find((it) => it === values.from)
  if (!from) throw new CommandError(`--from takes no "${values.from}". ${suggest(values.from, [...SOURCES])}`)
  return { ...values, paths, from, dropSource: values['drop-source'] }
}

export function parseOptions<Options extends NonNullable<ParseArgsConfig['options']>>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true })
  const unknown = tokens.find((it) => it.kind === 'option' && !Object.hasOwn(options, it.name))
  if (unknown?.kind === 'option')
    throw new CommandError(
      `There is no option ${unknown.rawName}. ${suggest(
        unknown.rawName,
        Object.keys(options).map((it) => `--${it}`),
      )}`,
    )
  try {
    return parseArgs({ args, options, allowPositionals: true })
  } catch (error) {
    throw new CommandError(`${(error as Error).message.split('\n')[0]}. See --help.`)
  }
}
