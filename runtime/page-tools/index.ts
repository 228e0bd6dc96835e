// What we add to each docs page, ours or Storybook's.
import { watchCodeViews } from '../storybook/docs-code-views'
import { docsRoot, examplesOnPage } from '../storybook/docs-examples'
import { previewState } from '../storybook/preview-state'
import { addChapterHeadings } from './chapter-headings'
import { offerEditor } from './editors'
import { addStoryLink, followLinks, mendLinks } from './links'

export function addPageTools(): void {
  const root = globalThis.document?.getElementById('storybook-docs')
  if (!root || previewState.patched.has(root)) return
  previewState.patched.add(root)
  followLinks(root)
  watchCodeViews(complete)
  previewState.onFramedRender = complete
}

/** Runs after each change of the page, so it adds only what is missing. */
function complete(): void {
  const examples = examplesOnPage()
  for (const example of examples) addStoryLink(example)
  offerEditor(examples)
  if (!docsRoot()) return
  addChapterHeadings()
  mendLinks()
}
