import { sanitize, toId } from 'storybook/internal/csf'
import type { StoryFile, StoryModel } from './model'

/** Storybook's own function: it adds `titlePrefix` to a title, and makes one from the file's path if given none. */
export type MakeTitle = (title?: string) => string

/** Where a file or a chapter stands in the sidebar. */
export interface SidebarGroup {
  title: string
  /** The part of ids before `--`. */
  componentId: string
}

export interface Identities {
  /** Where the file's docs page is. */
  root: SidebarGroup
  /** In the order of `StoryFile.stories`. */
  stories: (SidebarGroup & { id: string })[]
}

/** The full titles and ids of a file's stories. */
export function identify(file: StoryFile, makeTitle: MakeTitle): Identities {
  // In a file with no title, each outermost chapter is titled as a file would be.
  const chaptersAreRoots = file.title === undefined

  function groupOf(chapters: StoryModel['chapters']): SidebarGroup {
    const [root = file, ...inner] = chaptersAreRoots ? chapters : [file, ...chapters]
    const rootTitle = makeTitle(root.title)
    const rootId =
      root === file || file.id === undefined ? [root.id ?? rootTitle] : [file.id, root.id ?? root.title]
    return {
      title: [rootTitle, ...inner.map(({ title }) => title)].join('/'),
      componentId: sanitize([...rootId, ...inner.map(({ id, title }) => id ?? title)].join('/')),
    }
  }

  const owners = new Map<string, StoryModel>()
  const stories = file.stories.map((story) => {
    const group = groupOf(story.chapters)
    const id = toId(group.componentId, story.idPart)
    for (const key of [`the id "${id}"`, `the export name ${story.exportName}`]) {
      const owner = owners.get(key)
      if (owner) throw idCollisionError(file, story, key, nameAndLineOf(file, owner))
      owners.set(key, story)
    }
    return { ...group, id }
  })

  const outermost = new Set(file.stories.map(({ chapters }) => chapters[0]))
  const [only] = outermost
  return { root: groupOf(chaptersAreRoots && outermost.size === 1 && only ? [only] : []), stories }
}

const nameAndLineOf = ({ source }: StoryFile, { name, at }: StoryModel) =>
  `"${name}" on line ${source.position(at.start).line}`

export function idCollisionError(file: StoryFile, story: StoryModel, shared: string, other: string) {
  return file.source.error(
    'ID_COLLISION',
    story.at,
    `The story "${story.name}" has ${shared}, and so has ${other}.`,
    file.idAdvice,
  )
}
