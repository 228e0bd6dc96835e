import type { ReactNode } from 'react'
import type { ModuleExport, ModuleExports, PreparedStory } from 'storybook/internal/types'
import { VueSfcError } from '../../contract/error'
import { indexEntriesOf, loadIntoPage, useDocsContext, type DocsContext } from '../storybook/docs-context'
import { alertOf } from './guard'
import type { Kit } from './kit'

/** The ways in which a block can name a story. A block with none of these shows the page's first story. */
export interface StoryReference {
  of?: ModuleExport
  meta?: ModuleExports
  /** The export name of a story that the page itself defines. */
  exportName?: string
  id?: string
  name?: string
  /** The block's `Place` in its file, as JSON, for an error. */
  place?: string
}

/** Storybook 6's names for the first story and the selected one, which on a docs page are the same. */
export const isFirstStory = (name: unknown) => name === '^' || name === '.'

/** Renders stories once their files are loaded. A story that does not exist shows as an error, and the page goes on. */
export function useStories(
  kit: Kit,
  references: StoryReference[],
  render: (stories: PreparedStory[]) => ReactNode,
) {
  const { React } = kit
  const context = useDocsContext(kit)
  const [failure, setFailure] = React.useState<unknown>()
  const [, update] = React.useReducer((count: number) => count + 1, 0)
  const missing = references.flatMap(({ id = '' }) =>
    indexEntriesOf(context)[id]?.type === 'story' && !isLoaded(context, id) ? id : [],
  )
  React.useEffect(() => {
    if (missing.length === 0) return
    Promise.all(missing.map((id) => loadIntoPage(context, id))).then(update, setFailure)
  }, [context, missing.join()])

  const alert = (error: unknown) => alertOf(kit, Object(error).message)
  if (failure) return alert(failure)
  if (missing.length > 0) return null
  try {
    return render(references.map((it) => findStory(kit, context, it)))
  } catch (error) {
    if (error instanceof VueSfcError) return alert(error)
    throw error
  }
}

function isLoaded(context: DocsContext, id: string): boolean {
  try {
    return !!context.storyById(id)
  } catch {
    return false
  }
}

function findStory({ stories }: Kit, context: DocsContext, reference: StoryReference): PreparedStory {
  const { of, meta, exportName, id, name, place } = reference
  const notFound = (problem: string, fix: string) =>
    new VueSfcError('STORY_NOT_FOUND', problem, fix, place && JSON.parse(place))
  if (meta) context.referenceMeta(meta, false)
  if (exportName) return context.storyById(stories[exportName].parameters.__id)
  if (of) return context.resolveOf(of, ['story']).story
  if ('of' in reference) throw notFound('The story in "of" is undefined.', 'Check the name of its export.')
  if (id && !isFirstStory(id)) {
    if (isLoaded(context, id)) return context.storyById(id)
    throw notFound(
      `No story has the id "${id}".`,
      'Take the id from the URL of the story: components-button--primary.',
    )
  }

  const known = context.componentStories()
  const isFirst = !name || isFirstStory(name)
  const found = isFirst ? known[0] : known.find((it) => it.name.normalize('NFC') === name.normalize('NFC'))
  if (found) return found
  const names = known.map((it) => `"${it.name}"`).join(', ')
  throw notFound(
    isFirst
      ? 'No story has the title of this page.'
      : `No story with the title of this page is called "${name}".`,
    `${names ? `Use one of ${names}` : 'Give the page the title of a story file'}, or name the story by its id.`,
  )
}
