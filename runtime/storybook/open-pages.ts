import type { ReactNode } from 'react'
import type { StoryStore } from 'storybook/internal/preview-api'
import type { CSFFile, DocsIndexEntry, IndexEntry, Renderer } from 'storybook/internal/types'
import { STORIES_ENDING } from '../../contract/file-kinds'
import type { Kit } from '../docs-page/kit'
import { useDocsContext } from './docs-context'
import { previewState, type LoadedEntry } from './preview-state'

export type Store = StoryStore<Renderer>

/** A compiled docs page. */
export interface PageModule {
  default: () => ReactNode
  openPages: typeof openPages
  /** The specifiers of the story files that it imports. */
  vueSfcStoryFiles: string[]
  vueSfcBlocks: { kit: Kit }
}

/** Makes a docs entry of compiled pages. The result is kept, as Storybook renders again unless it gets the same objects. */
export function openPages(store: Store, entry: DocsIndexEntry, pages: PageModule[]): Promise<LoadedEntry> {
  // A hot update of any story file brings a new import function.
  const inputs = [entry, store.importFn, ...pages]
  const last = previewState.openedEntry
  if (last && inputs.every((input, index) => input === last.inputs[index])) return last.loaded
  const loaded = loadPages(store, entry, pages)
  previewState.openedEntry = { inputs, loaded }
  loaded.catch(() => (previewState.openedEntry = undefined))
  return loaded
}

async function loadPages(store: Store, entry: DocsIndexEntry, pages: PageModule[]): Promise<LoadedEntry> {
  const stories = Object.values(store.storyIndex.entries).filter(({ type }) => type === 'story')
  const loadFiles = (entries: IndexEntry[]) => {
    const onePerFile = new Map(entries.toReversed().map(({ importPath, id }) => [importPath, id]))
    return Promise.all([...onePerFile.values()].reverse().map((id) => store.loadCSFFileByStoryId(id)))
  }
  // An import may go through an alias, so we match files by base name. Loading a namesake too does no harm.
  const names = pages.flatMap((page) => page.vueSfcStoryFiles.map(stemOf))
  const ownPaths = [entry.importPath, ...entry.storiesImports]
  const [titled, imported] = await Promise.all([
    loadFiles(stories.filter((it) => it.title === entry.title || ownPaths.includes(it.importPath))),
    loadFiles(stories.filter(({ importPath }) => names.includes(stemOf(importPath)))),
  ])

  const { kit } = pages[0]!.vueSfcBlocks
  const { default: meta } = kit.stories
  const isOwn = (file: CSFFile) => Number(file.moduleExports.default === meta)
  const csfFiles = titled
    .filter((file) => Object.keys(file.stories).length > 0)
    .sort((a, b) => isOwn(b) - isOwn(a))

  function Page(): ReactNode {
    const context = useDocsContext(kit)
    kit.React.useMemo(() => {
      // As on an MDX page, blocks may show stories that are not tagged for autodocs.
      context.filterByAutodocs = false
      for (const file of imported) context.referenceCSFFile(file)
      // Blocks take their meta from the first attached file, so drop our module below, which has no real story.
      const [first] = context.attachedCSFFiles
      if (first?.moduleExports === entryExports && csfFiles.length > 0) context.attachedCSFFiles.delete(first)
    }, [context])
    return pages.map((page, key) => kit.React.createElement(page.default, { key }))
  }

  // Storybook reads the page from the first story of a CSF module, so we make a module with only that story.
  const vueSfcPage = { parameters: { docsOnly: true, docs: { page: Page } } }
  const entryExports = { default: { ...meta }, vueSfcPage }
  return { entryExports, csfFiles }
}

/** `./forms/Button.stories.vue` gives `Button`. */
const stemOf = (path: string) => path.split('/').at(-1)!.replace(STORIES_ENDING, '')
