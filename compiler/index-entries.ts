import { combineTags, sanitize, toId } from 'storybook/internal/csf'
import type { IndexInput } from 'storybook/internal/types'
import type { VueSfcError } from './error'
import { collision, identify, standInOf, type MakeTitle } from './identities'
import type { StoryFile } from './model'

/** What decides whether Storybook gives a file a docs page. */
export interface Autodocs {
  isOn: boolean
  /** The name of a docs page: "Docs", unless the project has changed it. */
  pageName: string
  /** The tags of `.storybook/preview`. */
  projectTags(): string[]
}

/** What decides whether another file has a docs page, and where. */
export interface Claim {
  /** Its meta's id, or else its title. */
  component: string
  /** Those of each story. */
  tags: string[][]
}

export interface FileIndex {
  entries: IndexInput[]
  warnings: VueSfcError[]
}

/** A file's entries in Storybook's index. */
export function indexEntries(
  file: StoryFile,
  importPath: string,
  makeTitle: MakeTitle,
  autodocs: Autodocs,
  earlier: Claim[] = [],
): FileIndex {
  const { root, stories } = identify(file, makeTitle)
  const shared = {
    type: 'story',
    importPath,
    rawComponentPath: file.componentPath,
    metaTags: file.tags,
  } as const
  const entries: IndexInput[] = file.stories.map(({ name, exportName, tags, hasPlay }, index) => {
    const { id, title, componentId } = stories[index]!
    const allTags = [...file.tags, ...tags, ...(hasPlay ? ['play-fn'] : [])]
    return { ...shared, __id: id, metaId: componentId, title, name, exportName, tags: allTags }
  })

  const pageId = toId(root.componentId, autodocs.pageName)
  const namesake = file.stories[stories.findIndex(({ id }) => id === pageId)]
  if (namesake) throw collision(file, namesake, `the id "${pageId}"`, 'the docs page')
  if (!autodocs.isOn) return { entries, warnings: file.hasPage ? [pageIsLost(file)] : [] }

  // Storybook puts a file's docs page under the title of its first entry. An entry that has the page's own id
  // can set that title, and then gives way to the page, so it never shows in the index.
  const asksForPage = ({ tags = [] }: Pick<IndexInput, 'tags'>) =>
    combineTags(...autodocs.projectTags(), ...tags).includes('autodocs')
  const startsAtRoot = stories[0]?.componentId === root.componentId
  // That entry would clash with the page of an earlier file that has the same title.
  const isRival = ({ component, tags }: Claim) =>
    sanitize(component) === root.componentId && tags.some((tags) => asksForPage({ tags }))
  if (file.hasPage && entries.length === 0 && earlier.some(isRival)) {
    const { id, ...standIn } = standInOf(root)
    const tags = [...file.tags, ...standIn.tags]
    entries.push({ ...shared, ...standIn, __id: id, metaId: root.componentId, title: root.title, tags })
  } else if (entries.some(asksForPage) ? !startsAtRoot : file.hasPage) {
    const { title, componentId: metaId } = root
    const tags = [...file.tags, 'autodocs']
    entries.unshift({ ...shared, __id: pageId, metaId, title, name: autodocs.pageName, exportName: '', tags })
  }
  return { entries, warnings: [] }
}

const pageIsLost = ({ source }: StoryFile) =>
  source.original.error(
    'AUTODOCS_OFF',
    0,
    'This file has a docs page, but this Storybook makes none.',
    'Add the docs addon to "addons", and do not turn autodocs off.',
  )
