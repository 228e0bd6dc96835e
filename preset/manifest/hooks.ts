// The hooks through which Storybook 10.6 and 11 gather the components manifest. Earlier versions call none of them.
import type { Options } from 'storybook/internal/types'
import { STAND_IN_TAG } from '../../contract/stand-in'
import { includeMatcher } from '../../host/source-options'
import { hasDocgenServer } from '../docgen/server'
import { compileOptionsOf, settingsOf } from '../options'
import { fromStorybook, previewPath, resolveFromProject } from '../project'
import { isStory, titleIdOf, type ComponentDocs, type Entry, type TitleStories } from './payloads'
import type { SnippetSettings } from './story-docs'
import { portableVueOptions } from '../../compiler/sfc/vue-options'
import { waitForVueOptions } from '../vue-options'

// eslint-disable-next-line @typescript-eslint/no-require-imports -- It loads the compiler, which is slow to load.
const titles = () => require('./titles') as typeof import('./titles')

function snippetSettings(options: Options): SnippetSettings {
  const { includeSource, csf } = settingsOf(options)
  const isIncluded = includeMatcher(process.cwd(), includeSource)
  return { compile: compileOptionsOf(options), csf, previewPath: previewPath(options), isIncluded }
}

interface Descriptor {
  moduleSpecifier: string
  options?: object
}

/** The last provider is asked first, and ours hands a story file's component on to the Vue renderer's. */
export function experimental_docgenProvider(providers: Descriptor[] = [], options: Options): Descriptor[] {
  const moduleSpecifier = require.resolve('./docgen-provider')
  const others = providers.filter((it) => it.moduleSpecifier !== moduleSpecifier)
  // On 10.6 only the Vite framework adds the renderer's provider.
  if (others.length === 0)
    others.push({ moduleSpecifier: resolveFromProject(options, '@storybook/vue3/internal/docgen-worker') })
  const forWorker = {
    ...snippetSettings(options).compile,
    // Storybook copies this object when it starts the worker, which is after the index has been made.
    get vue() {
      return portableVueOptions()
    },
  }
  return [...others, { moduleSpecifier, options: forWorker }]
}

type Extract = (input: { entry: Entry }) => Promise<TitleStories | undefined>

/** A provider is a function on 10.6, and an object with that function on 11. */
export function experimental_storyDocsProvider(next: Extract | { extract: Extract }, options: Options) {
  const extractNext = typeof next === 'function' ? next : next.extract
  if (ownExtracts.has(extractNext)) return next

  const extract: Extract = async (input) => {
    const id = titleIdOf(input.entry)
    const generator = await options.presets.apply<{
      getIndex(): Promise<{ entries: Record<string, Entry> }>
    }>('storyIndexGenerator')
    const entries = Object.values((await generator.getIndex()).entries).filter(
      (entry) => isStory(entry) && entry.importPath === input.entry.importPath && titleIdOf(entry) === id,
    )
    const stories = entries.filter(({ tags }) => !tags?.includes(STAND_IN_TAG))
    await waitForVueOptions(options)
    return titles().titleStories(stories, await extractNext(input), snippetSettings(options), () =>
      servedDocs(options, id),
    )
  }
  ownExtracts.add(extract)
  return typeof next === 'function' ? extract : { ...next, extract }
}

/** A project can list the addon more than once. */
const ownExtracts = new WeakSet<Extract>()

interface CoreServer {
  getService(
    id: string,
    options: object,
  ): { queries: { docgen: { loaded(input: object): Promise<ComponentDocs | undefined> } } }
}

const servedDocs = (options: Options, id: string) =>
  fromStorybook<CoreServer>(options, 'internal/core-server')
    .getService('core/docgen', { internal: true })
    .queries.docgen.loaded({ id })

interface Manifests {
  components?: {
    v: number
    components: Record<string, object>
    meta?: { docgen: string; durationMs: number }
  }
}

/** Without the docgen server Storybook has no components manifest for Vue, so we supply all of it, CSF too. */
export async function experimental_manifests(
  manifests: Manifests = {},
  options: Options & { manifestEntries?: Entry[] },
): Promise<Manifests> {
  // The renderer or an earlier listing of this addon has supplied it.
  if (manifests.components) return manifests
  const started = performance.now()
  const isServed = await hasDocgenServer(options)
  const entries = options.manifestEntries ?? []
  if (!isServed) await waitForVueOptions(options)
  const components = isServed ? {} : await titles().manifestComponents(entries, snippetSettings(options))
  const meta = {
    docgen: isServed ? 'vue-component-meta' : 'vue-docgen-api',
    durationMs: Math.round(performance.now() - started),
  }
  const ours = { ...manifests, components: { v: 0, components, meta } }
  // The docs addon attaches `.mdx` pages to the components that it finds. If it is listed before us, it found none.
  const docsAddon = options.presetsList?.find(({ name }) => name.includes('addon-docs'))
  const attachPages = Reflect.get(docsAddon?.preset ?? {}, 'experimental_manifests')
  return attachPages ? attachPages(ours, options) : ours
}
