import { StoryStore } from 'storybook/internal/preview-api'
import type { PageModule } from '../docs-page/open'

/**
 * Gives a docs entry the page that its story file brings. Storybook has no hook between loading an entry and
 * rendering it, so the store is patched. All the rest comes with the page, so that a story never loads React.
 */
export function openOwnPages(): void {
  const { loadEntry } = StoryStore.prototype
  StoryStore.prototype.loadEntry = async function (id) {
    const loaded = await loadEntry.call(this, id)
    const entry = this.storyIndex.entries[id]
    if (entry?.type !== 'docs' || entry.tags?.some((tag) => tag.endsWith('attached-mdx'))) return loaded
    // Storybook merges the docs entries of files that have one title.
    const files = [loaded.entryExports, ...(loaded.csfFiles ?? []).map((it) => it.moduleExports)]
    const pages: PageModule[] = await Promise.all(
      files.flatMap((it) => it.default?.parameters?.vueSfc?.loadPage?.() ?? []),
    )
    return pages[0]?.openPages(this, entry, pages) ?? loaded
  }
}
