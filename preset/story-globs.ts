import { relative, resolve, sep } from 'node:path'
import type { NormalizedStoriesSpecifier, Options } from 'storybook/internal/types'
import { glob } from 'tinyglobby'

/** The files in the folder of one of the `stories` entries that match a glob, by their paths from that folder. */
export const filesIn = async ({ directory }: NormalizedStoriesSpecifier, pattern: string) =>
  (
    await glob(pattern, { cwd: resolve(directory), ignore: '**/node_modules/**', expandDirectories: false })
  ).sort()

/** An entry's folder as `main.ts` writes it. */
export const writtenFolder = ({ configDir }: Options, { directory }: NormalizedStoriesSpecifier) =>
  relative(resolve(configDir), resolve(directory))
    .replaceAll(sep, '/')
    .replace(/^(?!\.\.(\/|$))/, './')
    .replace(/\/$/, '')
