import { addons } from 'storybook/internal/preview-api'
import type { IndexEntry, StoryIndex } from 'storybook/internal/types'
import { UNREAD_STORY } from '../../contract/unread-file'
import { keepErrorScreen } from './keep-error-screen'
import { channel } from './preview-globals'

/**
 * A file that was broken from the start has ids that are made from its path, and so has a page that is attached to it.
 * Those ids go when the file is mended. We then open the file's first story, or the same page under its real id.
 */
export function followMendedFiles(): void {
  if (Reflect.get(globalThis, 'CONFIG_TYPE') !== 'DEVELOPMENT') return
  void addons.ready().then((events) => {
    events.on('storyMissing', openSuccessor)
    keepErrorScreen(events)
  })
}

/** A path and the id that is made from it have the same words. Storybook's `sanitize` would bring 1.6 MB along on Vite. */
const wordsOf = (text = '') =>
  text
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join()

async function openSuccessor(missing: unknown): Promise<void> {
  const [, fileId, idPart] = /^(.*-stories-(?:vue|mdx?))--(.+)$/.exec(String(missing)) ?? []
  if (!fileId) return
  const { entries }: StoryIndex = await (await fetch('./index.json')).json()
  const isSuccessor = (entry: IndexEntry) =>
    idPart === UNREAD_STORY.idPart
      ? wordsOf(entry.importPath) === wordsOf(fileId)
      : entry.type === 'docs' &&
        entry.id.endsWith(`--${idPart}`) &&
        wordsOf(entry.storiesImports[0]) === wordsOf(fileId)
  const found = Object.values(entries).filter((entry) => isSuccessor(entry) && entry.tags?.includes('dev'))
  const successor = found.find(({ type }) => type === 'story') ?? found[0]
  if (successor && successor.id !== missing)
    channel()?.emit('navigateUrl', `?path=/${successor.type}/${successor.id}`)
}
