import type { ReactNode } from 'react'
import type { CSFFile, DocsIndexEntry, IndexEntry, ModuleExports } from 'storybook/internal/types'
import { useDocsContext, type Kit, type Store } from './kit'

/** A compiled docs page. */
export interface PageModule {
  default: () => ReactNode
  openPages: typeof openPages
  /** The specifiers of the story files that it imports. */
  vueSfcStoryFiles: string[]
  vueSfcBlocks: { kit: Kit }
}

type Opened = { entryExports: ModuleExports; csfFiles: CSFFile[] }

/** Storybook renders a page again unless it gets the same objects. */
let last: { inputs: unknown[]; opened: Promise<Opened> } | undefined

/** What Storybook needs to render some pages as a docs entry. */
export function openPages(store: Store, entry: DocsIndexEntry, pages: PageModule[]): Promise<Opened> {
  // A hot update of any story file brings a new import function.
  const inputs = [entry, store.importFn, ...pages]
  if (!last || inputs.some((it, index) => it !== last!.inputs[index])) {
    last = { inputs, opened: open(store, entry, pages) }
    last.opened.catch(() => (last = undefined))
  }
  return last.opened
}

async function open(store: Store, entry: DocsIndexEntry, pages: PageModule[]): Promise<Opened> {
  const stories = Object.values(store.storyIndex.entries).filter(({ type }) => type === 'story')
  const load = (entries: IndexEntry[]) => {
    const onePerFile = new Map(entries.toReversed().map(({ importPath, id }) => [importPath, id]))
    return Promise.all([...onePerFile.values()].reverse().map((id) => store.loadCSFFileByStoryId(id)))
  }
  // An alias may stand before the name, so files are told by their names alone. One too many does no harm.
  const names = pages.flatMap((page) => page.vueSfcStoryFiles.map(stemOf))
  const ownPaths = [entry.importPath, ...entry.storiesImports]
  const [titled, imported] = await Promise.all([
    load(stories.filter((it) => it.title === entry.title || ownPaths.includes(it.importPath))),
    load(stories.filter(({ importPath }) => names.includes(stemOf(importPath)))),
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
      // Blocks take the first file for the meta, and that must be one with stories.
      const [first] = context.attachedCSFFiles
      if (first?.moduleExports === entryExports && csfFiles.length > 0) context.attachedCSFFiles.delete(first)
    }, [context])
    return pages.map((page, key) => kit.React.createElement(page.default, { key }))
  }

  // Storybook reads the page from the first story of a CSF module, so it gets one that is nothing else.
  const vueSfcPage = { parameters: { docsOnly: true, docs: { page: Page } } }
  const entryExports = { default: { ...meta }, vueSfcPage }
  return { entryExports, csfFiles }
}

const stemOf = (path: string) => /([^/]*)\.stories(\.\w+)?$/.exec(path)?.[1]
