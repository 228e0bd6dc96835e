import { readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { get } from 'lodash'
import type { DocsRow } from '../../../contract/check'
import { isFile, isInside } from '../../../host/files'
import { CommandError } from '../../arguments'
import type { Result } from '../verdict'
import { writeWhole } from '../write-file'

interface StoryDocs {
  id: string
  name: string
  description?: string
  snippet?: string
  warning?: string
  /** Storybook's own snippet with a hole for each arg, and why it has made none. */
  template?: unknown
  error?: unknown
}

interface ComponentDocs {
  description?: string
  argTypes?: Record<string, DocsRow>
}

type Reference = { $ref: string }

/** With the docgen server, a component only points to the files that describe it. Without, it has all itself. */
interface Component extends ComponentDocs {
  docgen?: Reference
  stories?: Reference | StoryDocs[]
}

/** Storybook's id for the component of a story, which stands for its title. */
export const titleIdOf = (storyId: string): string => storyId.split('--')[0]!

/** The components manifest of a built Storybook. Builds before Storybook 10.6 have none, and it is then empty. */
export class Manifest {
  private readonly path: string
  private readonly files = new Map<string, object>()
  private readonly changed = new Set<string>()
  private readonly components = new Map<string, ComponentDocs>()
  /** For each component, the file that has its stories, and their list or table in it. */
  private readonly stories = new Map<string, { file: string; all: StoryDocs[] | Record<string, StoryDocs> }>()

  /** Reads all of it, so that a damaged file is found before any story is run. */
  constructor(private readonly folder: string) {
    this.path = join(folder, 'manifests/components.json')
    const listed: Record<string, Component> =
      (isFile(this.path) && Object(this.read(this.path)).components) || {}
    for (const [id, component] of Object.entries(listed)) {
      const { docgen, stories } = component
      this.components.set(id, (docgen?.$ref ? this.follow(docgen).value : component) ?? {})
      if (Array.isArray(stories)) this.stories.set(id, { file: this.path, all: stories })
      else if (stories?.$ref) {
        const { file, value } = this.follow(stories)
        if (value?.stories) this.stories.set(id, { file, all: value.stories })
      }
    }
  }

  componentOf(storyId: string): ComponentDocs | undefined {
    return this.components.get(titleIdOf(storyId))
  }

  storyOf(id: string): StoryDocs | undefined {
    return Object.values(this.stories.get(titleIdOf(id))?.all ?? {}).find((it) => it.id === id)
  }

  /** Makes a proven Usage its story's snippet, and puts a warning in place of a wrong one. Tells whether it has the story. */
  apply(result: Result): boolean {
    const { id, name, verdict, usage, tags } = result
    const home = this.stories.get(titleIdOf(id))
    let story = this.storyOf(id)
    if (!home || !(story ?? tags.includes('manifest')) || !['same', 'differs', 'fails'].includes(verdict))
      return false
    if (!story) {
      story = { id, name }
      if (Array.isArray(home.all)) home.all.push(story)
      else home.all[id] = story
    }
    const fault = verdict === 'fails' ? 'does not run by itself' : 'renders something else than the story'
    const docs =
      verdict === 'same'
        ? { snippet: usage!.trimEnd(), warning: result.note }
        : {
            snippet: undefined,
            warning: `This story has no snippet. Its code was tried in a browser, and ${fault}.`,
          }
    // Deleted first, so that the keys have one order whichever of them the story had.
    for (const key of ['snippet', 'warning', 'template', 'error'] as const) delete story[key]
    Object.assign(story, docs)
    this.changed.add(home.file)
    return true
  }

  save(): void {
    for (const file of this.changed) writeWhole(file, JSON.stringify(this.files.get(file), null, 2))
  }

  private follow({ $ref }: Reference) {
    const [address = '', pointer = ''] = $ref.split('#')
    const file = resolve(dirname(this.path), address)
    const keys = pointer
      .split('/')
      .slice(1)
      .map((it) => it.replaceAll('~1', '/').replaceAll('~0', '~'))
    return { file, value: get(this.read(file), keys) }
  }

  private read(file: string): object {
    try {
      if (!isInside(this.folder, file)) throw new Error('It is outside the build.')
      if (!this.files.has(file)) this.files.set(file, JSON.parse(readFileSync(file, 'utf8')))
      return this.files.get(file)!
    } catch (error) {
      throw new CommandError(
        `The manifest's file ${file} cannot be read: ${(error as Error).message}\nBuild Storybook again.`,
      )
    }
  }
}
