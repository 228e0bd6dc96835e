import { join, resolve } from 'node:path'
import picomatch from 'picomatch'
import { STAND_IN_TAG } from '../../contract/stand-in'
import { isFile } from '../../host/files'
import { CommandError } from '../arguments'
import { isUrl } from './arguments'
import { serveFolder } from './serve-folder'

export interface IndexedStory {
  id: string
  title: string
  name: string
  /** From the project's root. */
  file: string
  tags: string[]
}

/** The Storybook under check. */
export interface Site {
  /** With a final slash. */
  url: string
  folder?: string
  stories: IndexedStory[]
  stop(): void
}

const INDEX_PATIENCE_MILLISECONDS = 120_000

export async function openSite(cwd: string, target: string): Promise<Site> {
  if (isUrl(target)) {
    const fix = 'Start Storybook, and give the address at which its sidebar shows.'
    return { ...(await readIndex(rootOf(target), target, fix)), stop() {} }
  }
  const folder = resolve(cwd, target)
  const fix =
    'Run "npx storybook build", and name its folder, or give a URL that starts with http:// or https://.'
  const missing = ['iframe.html', 'index.json'].find((name) => !isFile(join(folder, name)))
  if (missing)
    throw new CommandError(`${target} is no built Storybook: there is no ${join(target, missing)}.\n${fix}`)
  const { url, stop } = await serveFolder(folder)
  try {
    return { ...(await readIndex(url, target, fix)), folder, stop }
  } catch (error) {
    stop()
    throw error
  }
}

/** `https://acme.dev/kit/index.html?path=/story/a` and `https://acme.dev/kit` are both `https://acme.dev/kit/`. */
function rootOf(address: string): string {
  if (!URL.canParse(address))
    throw new CommandError(`${address} is no URL. Write it as http://localhost:6006.`)
  const { origin, pathname } = new URL(address)
  return origin + pathname.replace(/(\/(index|iframe)\.html|\/)?$/, '/')
}

interface Entry extends Omit<IndexedStory, 'file'> {
  type: string
  subtype?: string
  importPath: string
}

async function readIndex(root: string, target: string, fix: string) {
  const signal = AbortSignal.timeout(INDEX_PATIENCE_MILLISECONDS)
  const response = await fetch(`${root}index.json`, { signal }).catch(({ cause, message }) => {
    throw new CommandError(`${target} does not answer (${cause?.code ?? cause?.message ?? message}).\n${fix}`)
  })
  if (!response.ok)
    throw new CommandError(
      `${target} has no index of stories: index.json gives status ${response.status}.\n${fix}`,
    )
  const index = await response.json().catch(() => undefined)
  const entries = Object.values<Entry>(index?.entries ?? {})
  const isEntry = (it?: Entry) =>
    [it?.id, it?.title, it?.name, it?.importPath].every((it) => typeof it === 'string')
  if (!index?.entries || !entries.every(isEntry))
    throw new CommandError(`The index.json of ${target} is no index of stories.\n${fix}`)

  const stories = entries
    .filter(
      ({ type, subtype, tags }) => type === 'story' && subtype !== 'test' && !tags?.includes(STAND_IN_TAG),
    )
    .map(({ id, title, name, importPath, tags = [] }) => ({
      id,
      title,
      name,
      file: importPath.replace(/^\.\//, ''),
      tags,
    }))
  if (stories.length === 0)
    throw new CommandError(`${target} has no stories. Look at "stories" in .storybook/main.`)
  // The server may have sent us on to another address.
  return { url: new URL('.', response.url).href, stories }
}

export function selectStories(stories: IndexedStory[], globs: string[]): IndexedStory[] {
  const selected = globs.flatMap((glob) => {
    const matches = picomatch(glob.replace(/^\.\//, ''), { dot: true })
    const found = stories.filter(({ id, title, name, file }) =>
      [id, title, `${title}/${name}`, file].some((it) => matches(it)),
    )
    if (found.length > 0) return found
    const { id, title, file } = stories[0]!
    throw new CommandError(
      `No story matches --only ${glob}. Match an id, a title or a file, such as "${id}", "${title}" or "${file}".`,
    )
  })
  const picked = new Set(selected)
  return stories.filter((it) => globs.length === 0 || picked.has(it))
}
