import groupBy from 'lodash/groupBy'
import { componentDocs, componentName } from './component-docs'
import {
  isStory,
  titleIdOf,
  type ComponentDocs,
  type Entry,
  type StoryDocs,
  type TitleStories,
} from './payloads'
import { readIndexedFile } from './read-file'
import { storyDocs, type SnippetSettings } from './story-docs'

/**
 * The stories that one file has under a title, for Storybook's docgen server. `storybooks` is what its own provider
 * made of them. Its snippets drop code and know nothing of `packageImports`, so ours, or our reason, take their place.
 */
export async function titleStories(
  entries: Entry[],
  storybooks: TitleStories | undefined,
  settings: SnippetSettings,
  served: () => Promise<ComponentDocs | undefined>,
): Promise<TitleStories | undefined> {
  const [first] = entries
  const file = first && readIndexedFile(first.importPath, settings.compile)
  if (!file) return storybooks

  const stories = { ...storybooks?.stories }
  const ours = await storyDocs(file, entries, settings, served).catch((error: Error) => {
    if (!storybooks) throw error
    // A CSF file keeps the docs that Storybook made, whatever stops ours.
    console.warn(`[vue-sfc] No snippets were added for ${first.importPath}: ${error.message}`)
    return []
  })
  for (const docs of ours) {
    const { snippet, warning } = docs
    const known = stories[docs.id]
    stories[docs.id] = !known
      ? docs
      : (snippet ?? warning)
        ? { ...known, snippet, warning, template: undefined, error: undefined }
        : known
  }
  const name = componentName(file.titleOf(first.exportName).component, first.title)
  return { id: titleIdOf(first), name, path: first.importPath, ...storybooks, stories }
}

type Component = ComponentDocs & { id: string; stories: StoryDocs[] }

/** The whole components manifest, for a Storybook that runs no docgen server. */
export async function manifestComponents(entries: Entry[], settings: SnippetSettings) {
  const components: Record<string, Component> = {}
  for (const [id, ofTitle] of Object.entries(groupBy(entries.filter(isStory), titleIdOf))) {
    const { title, importPath: path } = ofTitle[0]!
    const component: Component = {
      id,
      name: componentName(undefined, title),
      path,
      jsDocTags: {},
      stories: [],
    }
    components[id] = component
    for (const ofFile of Object.values(groupBy(ofTitle, 'importPath'))) {
      // A file with a mistake, as while it is being edited, must not cost the other components their docs.
      await addFile(component, ofFile, settings).catch(
        ({ name, message }: Error) => (component.error = { name, message }),
      )
    }
  }
  return components
}

async function addFile(component: Component, entries: Entry[], settings: SnippetSettings): Promise<void> {
  const first = entries[0]!
  const file = readIndexedFile(first.importPath, settings.compile)
  if (!file) return void component.stories.push(...entries.map(({ id, name }) => ({ id, name })))
  // Of several files with one title, the last that names a component describes it.
  const title = file.titleOf(first.exportName)
  if (title.component ?? first.importPath === component.path)
    Object.assign(component, await componentDocs(file, title, first))
  component.stories.push(...(await storyDocs(file, entries, settings)))
}
