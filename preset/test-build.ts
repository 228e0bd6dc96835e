// `storybook build --test` leaves docs pages out by dropping every `.mdx` file from `stories`, ours with their stories.
// It does so in the last of all presets, and an addon's hook runs before even `main.ts` has added its list. So we
// drop the docs pages from the lists of the later presets, in place, and turn Storybook's own filter off.
import type { Options, StoriesEntry } from 'storybook/internal/types'
import { escapePath } from 'tinyglobby'
import { VueSfcError } from '../contract/error'
import { PROSE_FILE } from '../contract/file-kinds'
import { normalizedStories } from './project'
import { filesIn, writtenFolder } from './story-globs'

type Stories = StoriesEntry[] | ((entries: StoriesEntry[], options: Options) => Promise<StoriesEntry[]>)

/** For each test build, whether we filter in Storybook's place. The hook runs many times, and also side by side. */
const decisions = new WeakMap<object, Promise<boolean>>()

export async function keepPagesWithStories(
  entries: StoriesEntry[] = [],
  options: Options,
): Promise<StoriesEntry[]> {
  const flags = options.build?.test
  if (flags?.disableMDXEntries && !decisions.has(flags))
    decisions.set(flags, takeOverFilter(entries, options))
  return flags && (await decisions.get(flags)) ? (await sortOut(entries, options)).kept : entries
}

async function takeOverFilter(earlier: StoriesEntry[], options: Options): Promise<boolean> {
  const presets = options.presetsList ?? []
  const later = presets
    .slice(presets.findIndex(({ preset }) => 'vueSfcAddon' in preset))
    .filter(({ name, preset }) => !('vueSfcAddon' in preset) && !name.includes('common-override-preset'))
    .flatMap(({ preset }) => ('stories' in preset ? [preset.stories as Stories] : []))
  const lists = await Promise.all(
    [earlier, ...later].map(async (stories) => ({
      stories,
      ...(await sortOut(Array.isArray(stories) ? stories : await stories([], options), options)),
    })),
  )
  const [page] = lists.flatMap(({ pagesWithStories }) => pagesWithStories)
  if (!page) return false
  if (lists.some(({ stories, hasDocsPages }) => hasDocsPages && !Array.isArray(stories))) {
    const problem = `This test build leaves out the stories of ${page}, and of every other .stories.mdx file.`
    const fix = 'Write "stories" as a list, or let its function return no docs page when options.test is set.'
    console.warn(new VueSfcError('UNLISTED_STORIES', problem, fix).message)
    return false
  }
  for (const { stories, kept } of lists.slice(1))
    if (Array.isArray(stories)) stories.splice(0, Infinity, ...kept)
  options.build!.test!.disableMDXEntries = false
  return true
}

const isDocsPage = (file: string) => file.endsWith('.mdx') && !PROSE_FILE.test(file)

/** An entry that takes a docs page becomes one entry for each of its other files, as in Storybook's own filter. */
async function sortOut(entries: StoriesEntry[], options: Options) {
  const result = { kept: [] as StoriesEntry[], pagesWithStories: [] as string[], hasDocsPages: false }
  for (const entry of entries) {
    const specifier = normalizedStories([entry], options)[0]!
    const files = await filesIn(specifier, specifier.files)
    const others = files.filter((file) => !isDocsPage(file))
    const folder = { directory: writtenFolder(options, specifier), titlePrefix: specifier.titlePrefix }
    const hasDocsPages = others.length < files.length
    result.kept.push(
      ...(hasDocsPages ? others.map((file) => ({ ...folder, files: escapePath(file) })) : [entry]),
    )
    result.pagesWithStories.push(...others.filter((file) => file.endsWith('.mdx')))
    result.hasDocsPages ||= hasDocsPages
  }
  return result
}
