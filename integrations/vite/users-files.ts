// Vite and its plugins name a module by its id, and the modules that we generate from a story file are not on disk.
import type { Logger } from 'vite'
import { PAGE_SUFFIX } from '../../compiler/emit/virtual-files'

/** The end of such an id in a message: the story file's ending, our suffix, a query, and a line with its column. */
const GENERATED_ID =
  /(\.stories\.(?:vue|mdx?))(\.sfc\.vue|\.fence-\d+\.vue|\.page\.js|(?=\?[\w&=]*type=stories))(\?[\w&=.-]*)?(?:(:\d+)(?::\d+)?)?/g

/** What follows the place above one of Rolldown's code frames, perhaps in colour: `╭─[ A.vue:1:8 ]`. */
const FRAME_TITLE_END = /^ \S*\]/

/**
 * Puts the user's file in place of each generated module: `A.stories.vue.sfc.vue:5:60` becomes `A.stories.vue:5`.
 * Only a whole SFC has the user's lines, and no module has their columns. Rolldown counts the lines of compiled code.
 */
export const withUsersFiles = (message: string) =>
  message.replace(GENERATED_ID, (id, ending: string, suffix: string, query, line = '', at: number) => {
    const isCompiled = query || suffix === PAGE_SUFFIX || FRAME_TITLE_END.test(message.slice(at + id.length))
    return isCompiled ? ending : ending + line
  })

/** Makes all that Vite prints name the user's files. */
export function nameUsersFilesInLog(logger: Logger): void {
  for (const level of ['info', 'warn', 'warnOnce', 'error'] as const) {
    const log = logger[level].bind(logger)
    logger[level] = (message, options) => log(withUsersFiles(String(message)), options)
  }
}

/** The same for the error that ends a build. Rolldown gives plugins only a copy of it, and Storybook prints it. */
export function nameUsersFilesInFailure(): void {
  /* eslint-disable-next-line @typescript-eslint/no-require-imports -- A build outside Storybook may lack it. */
  const { logger } = require('storybook/internal/node-logger') as { logger: { error(it: unknown): void } }
  const print = logger.error
  logger.error = (error, ...rest) => {
    if (error instanceof Error) {
      error.stack &&= withUsersFiles(error.stack)
      error.message = withUsersFiles(error.message)
    }
    print(error, ...rest)
  }
}
