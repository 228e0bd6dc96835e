import { PACKAGE } from '../../contract/public-names'
import { CommandError, FLAG, parseOptions } from '../arguments'

export interface CheckRequest {
  /** A folder or a URL. */
  target: string
  only: string[]
  json?: string
  baseline?: string
  updateBaseline: boolean
  strict: boolean
  write: boolean
  timeoutSeconds: number
}

export const CHECK_HELP = `Usage: npx ${PACKAGE} check [folder or URL] [options]

Mounts each story and then its Usage in a headless browser, and compares the two: at first, and after clicks and typing.
It takes a built Storybook (storybook-static by default), or the URL of a running one.

Options:
  --only GLOB        Check only the stories whose id, title or file matches. It may be repeated.
  --json FILE        Write each story's verdict, Usage and needs to a file
  --baseline FILE    Let the verdicts in this file pass
  --update-baseline  Write this run's verdicts to that file
  --strict           Also fail for a story that has no Usage
  --write            Add each proven Usage to the built folder: as a .vue file, in Markdown pages
                     that llms.txt lists, and in the components manifest
  --timeout SECONDS  How long one mount may take (20). A slow machine gets more by itself.
  -h, --help         Show this help

Verdicts:
  same      Usage renders what the story renders.
  differs   It does not. This fails the run.
  fails     Usage does not compile, throws, or has an unknown tag. This fails the run.
  none      There is no Usage.
  unstable  The story differs from itself.
  broken    The story itself throws or hangs.

It needs playwright or playwright-core in the project, and Playwright's browser, Chrome, or CHROME_PATH.

Exit code: 0 if the run passes, 1 if it fails, 2 if the command could not run.
`

const OPTIONS = {
  only: { type: 'string', multiple: true },
  json: { type: 'string' },
  baseline: { type: 'string' },
  'update-baseline': FLAG,
  strict: FLAG,
  write: FLAG,
  timeout: { type: 'string', default: '20' },
  help: { ...FLAG, short: 'h' },
} as const

const MAX_TIMEOUT_SECONDS = 3600

export const isUrl = (target: string): boolean => /^https?:\/\//i.test(target)

/** Gives nothing where the user asks for help. */
export function readCheckArguments(args: string[]): CheckRequest | undefined {
  const { values, positionals } = parseOptions(args, OPTIONS)
  if (values.help) return
  const { only = [], json, baseline, 'update-baseline': updateBaseline, strict, write } = values
  const [target = 'storybook-static', second] = positionals
  const timeoutSeconds = Number(values.timeout)
  const mistakes: [unknown, string][] = [
    [
      second,
      `check takes one folder or URL, and "${second}" is a second. To pick stories, use --only with a glob in quotes.`,
    ],
    [[...only, json, baseline].includes(''), 'An option has an empty value. See --help.'],
    [updateBaseline && !baseline, '--update-baseline needs a file. Add: --baseline usage-baseline.json'],
    [
      write && isUrl(target),
      '--write changes a built folder. Run "npx storybook build", and name its folder in place of the URL.',
    ],
    [write && only.length > 0, '--write lists all stories, so it must check them all. Leave out --only.'],
    [
      !(timeoutSeconds > 0 && timeoutSeconds <= MAX_TIMEOUT_SECONDS),
      `--timeout takes up to ${MAX_TIMEOUT_SECONDS} seconds, such as: --timeout 60`,
    ],
  ]
  for (const [isMade, message] of mistakes) if (isMade) throw new CommandError(message)
  return { target, only, json, baseline, updateBaseline, strict, write, timeoutSeconds }
}
