import { extname } from 'node:path'
import type { NormalizedStoriesSpecifier, Options } from 'storybook/internal/types'
import { VueSfcError } from '../contract/error'
import { stringCode } from '../contract/literal-code'
import { normalizedStories } from './project'
import { filesIn, writtenFolder } from './story-globs'

let hasLooked = false

/** A test build has rewritten `stories` to leave files out, so it gets no warning. */
export async function warnOfUnlistedStories(options: Options): Promise<void> {
  if (hasLooked || options.test) return
  hasLooked = true
  const specifiers = normalizedStories(await options.presets.apply('stories', [], options), options)
  const warning = await unlistedStoriesWarning(specifiers, options)
  if (warning) console.warn(warning.message)
}

/** A warning for the story files in the folders of `stories` that none of its globs takes. */
export async function unlistedStoriesWarning(
  specifiers: NormalizedStoriesSpecifier[],
  options: Options,
): Promise<VueSfcError | undefined> {
  const isTaken = (path: string) => specifiers.some(({ importPathMatcher }) => importPathMatcher.test(path))
  const unlisted = new Set<string>()
  const lines: string[] = []

  // `../src/**/*.stories.ts` is the better model for the new line than `../src/**/*.mdx`, which may have another prefix.
  const forStoriesFirst = specifiers.toSorted((a, b) => Number(isForDocs(a)) - Number(isForDocs(b)))
  for (const specifier of forStoriesFirst) {
    const { directory, files, titlePrefix } = specifier
    // Look only as deep as the entry does: `../*.mdx` makes no story folder of the whole project.
    const folders = files.includes('**') ? '**/' : '*/'.repeat(files.split('/').length - 1)
    const found = await filesIn(specifier, `${folders}*.stories.{vue,md,mdx}`)
    const paths = found.map((file) => `${directory}/${file}`)
    // Where the globs take some files of a format, they leave the others out on purpose.
    const known = new Set(paths.filter(isTaken).map((path) => extname(path)))
    const missed = paths.filter((path) => !known.has(extname(path)) && !unlisted.has(path))
    if (missed.length === 0) continue
    for (const path of missed) unlisted.add(path)

    const endings = [...new Set(missed.map((path) => extname(path).slice(1)))].sort().reverse()
    const pattern = `${folders}*.stories.${endings.length > 1 ? `@(${endings.join('|')})` : endings[0]}`
    const folder = writtenFolder(options, specifier)
    lines.push(
      titlePrefix
        ? `{ directory: ${stringCode(folder)}, titlePrefix: ${stringCode(titlePrefix)}, files: ${stringCode(pattern)} },`
        : `${stringCode(`${folder}/${pattern}`)},`,
    )
  }

  const [first, ...others] = [...unlisted].map((path) => path.replace(/^\.\//, ''))
  if (!first) return
  const more =
    others.length === 0 ? '' : ` and ${others.length} more story file${others.length > 1 ? 's' : ''}`
  const problem = `Storybook will not show ${first}${more}, which no glob in "stories" takes.`
  const fix = ['Add this to "stories" in the main file of your Storybook:', ...lines].join('\n  ')
  return new VueSfcError('UNLISTED_STORIES', problem, fix)
}

const isForDocs = ({ files }: NormalizedStoriesSpecifier) => files.endsWith('.mdx')
