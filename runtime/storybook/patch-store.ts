import { StoryStore } from 'storybook/internal/preview-api'
import { assertMembers } from './assert-members'
import { followControls } from './follow-controls'
import { withIndexedTitle, withStandIn } from './index-agreement'
import { followMendedFiles } from './mended-files'
import type { PageModule, Store } from './open-pages'
import { CHANNEL_GLOBAL } from './preview-globals'
import { previewState, type LoadedEntry } from './preview-state'
import { hideSaveBar } from './save-bar'
import { completeHints, dropCopiedIds } from './spread-stories'

/** Wraps the three methods of Storybook's store that no hook reaches. A second call does nothing. */
export function patchStoryStore(): void {
  const methods: Store = StoryStore?.prototype
  assertMembers('Storybook', 'StoryStore', methods, ['storyFromCSFFile', 'loadCSFFileByStoryId', 'loadEntry'])
  if (previewState.patched.has(methods)) return
  previewState.patched.add(methods)
  followMendedFiles()
  const { storyFromCSFFile, loadCSFFileByStoryId, loadEntry } = methods

  methods.storyFromCSFFile = function ({ storyId, csfFile }) {
    assertRunningStore(this)
    completeHints(csfFile, storyId)
    hideSaveBar(csfFile, storyId)
    const entry = this.storyIndex.entries[storyId]
    if (entry) csfFile = withStandIn(withIndexedTitle(this, csfFile, entry), entry)
    const story = storyFromCSFFile.call(this, { storyId, csfFile })
    followControls(this, story)
    return story
  }

  methods.loadCSFFileByStoryId = async function (id) {
    assertRunningStore(this)
    dropCopiedIds(await this.importFn(this.storyIndex.storyIdToEntry(id).importPath))
    return loadCSFFileByStoryId.call(this, id)
  }

  methods.loadEntry = async function (id) {
    assertRunningStore(this)
    const loaded = await loadEntry.call(this, id)
    const entry = this.storyIndex.entries[id]
    if (entry?.type === 'docs') previewState.docsPage = { entry, store: this }
    // A file that could never be read lacks the stories that a page asks for. Its own error says why.
    for (const { meta } of loaded.csfFiles) meta.parameters?.vueSfc?.failPages?.()
    // An autodocs page reads its own file from this result, and not through the method above.
    dropCopiedIds(loaded.entryExports)
    return (await loadOwnPages(this, id, loaded)) ?? loaded
  }
}

/** These members exist only once a preview has started, so they cannot be checked with the methods. */
function assertRunningStore(store: Store): void {
  assertMembers('Storybook', 'StoryStore', store, ['storyIndex', 'importFn', 'processCSFFileWithCache'])
  assertMembers('Storybook', 'StoryStore.storyIndex', store.storyIndex, ['entries', 'storyIdToEntry'])
  assertMembers('Storybook', 'window', globalThis, [CHANNEL_GLOBAL])
}

/** Loads the docs pages that an entry's story files bring. `openPages` comes with a page, so a story never loads React. */
async function loadOwnPages(store: Store, id: string, { entryExports, csfFiles = [] }: LoadedEntry) {
  const entry = store.storyIndex.entries[id]
  if (entry?.type !== 'docs' || entry.tags?.some((tag) => tag.endsWith('attached-mdx'))) return
  // Storybook merges the docs entries of files that have the same title, so there may be several pages.
  const modules = [entryExports, ...csfFiles.map((file) => file.moduleExports)]
  const pages: PageModule[] = await Promise.all(
    modules.flatMap((module) => module.default?.parameters?.vueSfc?.loadPage?.() ?? []),
  )
  return pages[0]?.openPages(store, entry, pages)
}
