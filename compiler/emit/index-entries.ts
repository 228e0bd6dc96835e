import { createHash } from 'node:crypto'
import { combineTags, toId } from 'storybook/internal/csf'
import type { IndexInput } from 'storybook/internal/types'
import { STAND_IN_TAG } from '../../contract/stand-in'
import type { VueSfcError } from '../../contract/error'
import { idCollisionError, identify, type Identities, type MakeTitle } from '../model/identities'
import type { StoryFile } from '../model/model'

/** What decides whether Storybook gives a file a docs page. */
export interface Autodocs {
  isOn: boolean
  /** The name of a docs page: "Docs", unless the project has changed it. */
  pageName: string
  /** The tags of `.storybook/preview`. */
  projectTags(): string[]
}

export interface FileIndex {
  entries: IndexInput[]
  warnings: VueSfcError[]
}

/** The titles and ids of a file's stories. Throws if the index could not tell two of them, or one and the page, apart. */
export function identifyForIndex(file: StoryFile, makeTitle: MakeTitle, pageName: string): Identities {
  const identities = identify(file, makeTitle)
  const pageId = toId(identities.root.componentId, pageName)
  const namesake = file.stories[identities.stories.findIndex(({ id }) => id === pageId)]
  if (namesake) throw idCollisionError(file, namesake, `the id "${pageId}"`, 'the docs page')
  return identities
}

/** A file's entries in Storybook's index. */
export function indexEntries(
  file: StoryFile,
  importPath: string,
  makeTitle: MakeTitle,
  autodocs: Autodocs,
): FileIndex {
  const { root, stories } = identifyForIndex(file, makeTitle, autodocs.pageName)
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

  if (!autodocs.isOn) return { entries, warnings: file.hasPage ? [autodocsOffWarning(file)] : [] }

  // Storybook makes a docs page only for a file that has an entry, and gives the page the title of the first entry.
  // So a hidden stand-in goes first when the first story is in a chapter, or when no story asks for the file's page.
  const projectTags = autodocs.projectTags()
  const asksForPage = ({ tags = [] }: IndexInput) => combineTags(...projectTags, ...tags).includes('autodocs')
  const startsAtRoot = stories[0]?.componentId === root.componentId
  const isAskedFor = entries.some(asksForPage)
  // A separate `.mdx` page may attach to this file and takes its title in the same way, so chapters always need a stand-in.
  if ((entries.length > 0 && !startsAtRoot) || (file.hasPage && !isAskedFor)) {
    const { title, componentId: metaId } = root
    // Several files can share a title, so the id also holds a hash of the path.
    const __id = `${metaId}--docs-page-${createHash('sha1').update(file.source.path).digest('hex').slice(0, 6)}`
    const tags = [
      ...file.tags,
      ...(isAskedFor || file.hasPage ? ['autodocs'] : ['!autodocs']),
      '!dev',
      '!test',
      '!manifest',
      STAND_IN_TAG,
    ]
    entries.unshift({ ...shared, __id, metaId, title, name: 'Docs page', exportName: '', tags })
  }
  return { entries, warnings: [] }
}

const autodocsOffWarning = ({ source }: StoryFile) =>
  source.original.error(
    'AUTODOCS_OFF',
    0,
    'This file has a docs page, but this Storybook makes none.',
    'Add the docs addon to "addons", and do not turn autodocs off.',
  )
