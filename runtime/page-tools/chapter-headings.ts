import { listedStories } from '../storybook/docs-examples'
import { previewState } from '../storybook/preview-state'

const headed = new WeakSet<Element>()

/** Storybook lists the stories of all chapters as one. This puts a heading wherever the chapter changes. */
export function addChapterHeadings(): void {
  const { entry: page, store } = previewState.docsPage ?? {}
  if (!page || !store) return
  let last = page.title
  for (const { storyId, section } of listedStories()) {
    const title = store.storyIndex.entries[storyId]?.title ?? ''
    if (title === last || !`${title}/`.startsWith(`${page.title}/`)) continue
    last = title
    if (headed.has(section)) continue
    headed.add(section)
    // A story of no chapter that follows one stands under the page's own name.
    const path =
      title === page.title ? title.split('/').slice(-1) : title.slice(page.title.length + 1).split('/')
    section.prepend(Object.assign(document.createElement('h2'), { textContent: path.join(' / ') }))
  }
}
