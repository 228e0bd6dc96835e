// Which modules story files import. The answer must not depend on the order in which a builder meets modules, as a
// component or the preview may import one first. So we follow the imports from the story files ourselves.
import { resolve } from 'node:path'
import { glob } from 'tinyglobby'
import { returnedComponents } from '../compiler/formats/csf/rendered-objects'
import { exportsIn } from '../compiler/js/exports'
import type { Scripts } from '../compiler/js/scripts'
import { VueSfcError } from '../contract/error'
import { PROJECT_SCRIPT, STORY_FILE, VIRTUAL_FILE } from '../contract/file-kinds'
import { PACKAGE } from '../contract/public-names'
import type { StorySettings } from './builder'
import { loadCsfModule } from './csf-cache'
import { fileKey, FileMap } from './file-map'
import { readSource, versionOnDisk } from './files'

export interface ImportContext {
  root: string
  settings: StorySettings
  /** Stands for the current build, in which imports are followed once. Vite's dev server has no builds. */
  build?: object
  /** The builder's own resolver. It gives a path, or nothing for a request that it cannot resolve. */
  resolve(importer: string, request: string): Promise<string | undefined>
}

/** One name that a module takes from another. `*` is all of them. */
interface Link {
  from: string
  name: string
  /** The name under which the module passes it on, as an index file does. With `export *`, that is `*` too. */
  exported?: string
}

interface Links {
  version: string
  links: Link[]
  /** The names that it declares and exports. */
  own: string[]
  returnsComponent: boolean
  resolved: Map<string, Promise<string | undefined>>
}

const known = new FileMap<Links>()

function oncePerBuild<Result>(scan: (context: ImportContext) => Result) {
  const results = new WeakMap<object, Result>()
  return (context: ImportContext): Result => {
    const key = context.build ?? context
    if (!results.has(key)) results.set(key, scan(context))
    return results.get(key)!
  }
}

/** The `fileKey` of each module of which a CSF file takes something: directly, through an index file or through a helper. */
export const importedByCsf = oncePerBuild(async (context) => {
  const files = (await storyFilesOf(context)).filter((path) => !STORY_FILE.test(path))
  return follow(context, files, ({ returnsComponent }) => returnsComponent)
})

/**
 * The same through any script, for all story files and for those that have stories of ours. An SFC's own imports are not
 * followed.
 */
export const importedByStories = oncePerBuild(async (context) => {
  const usesAddon = (path: string) => linksOf(context, path)?.links.some(({ from }) => from === PACKAGE)
  const files = await storyFilesOf(context)
  const ours = files.filter((path) => STORY_FILE.test(path) || usesAddon(path))
  return { all: await follow(context, files, () => true), ours: await follow(context, ours, () => true) }
})

async function storyFilesOf({ root, settings }: ImportContext): Promise<string[]> {
  const found = await Promise.all(
    settings.storySpecifiers.map(({ directory, files = '**' }) =>
      glob(files, { cwd: resolve(root, directory), absolute: true, ignore: '**/node_modules/**' }),
    ),
  )
  return found.flat().map((path) => fileKey(path))
}

async function follow(
  context: ImportContext,
  storyFiles: string[],
  goesOnFrom: (module: Links) => boolean,
): Promise<Set<string>> {
  const queue = storyFiles.map((path) => ({ path, name: '*' }))
  const [roots, seen, used] = [new Set(storyFiles), new Set<string>(), new Set<string>()]
  // The queue grows while it is visited.
  for (const { path, name } of queue) {
    if (seen.has(`${name} ${path}`)) continue
    seen.add(`${name} ${path}`)
    const module = linksOf(context, path)
    const isUsed = !module || name === '*' || module.own.includes(name)
    if (isUsed) used.add(path)
    if (!module) continue
    const followsImports = roots.has(path) || (isUsed && goesOnFrom(module))
    for (const { from, name: taken, exported } of module.links) {
      const passesOn = exported !== undefined && (name === '*' || exported === name || exported === '*')
      if (!passesOn && !(followsImports && exported === undefined)) continue
      if (!module.resolved.has(from)) module.resolved.set(from, context.resolve(path, from))
      const next = await module.resolved.get(from)
      if (next) queue.push({ path: fileKey(next), name: exported === '*' ? name : taken })
      // The file may be there the next time.
      else module.resolved.delete(from)
    }
  }
  return used
}

/** Gives nothing for a module that is neither a script of the project's nor a story file. */
function linksOf(context: ImportContext, path: string): Links | undefined {
  const isReadable = PROJECT_SCRIPT.test(path) || STORY_FILE.test(path)
  const version = isReadable && versionOnDisk(path)
  if (!version) return
  if (known.get(path)?.version !== version) {
    const empty = { version, links: [], own: [], returnsComponent: false, resolved: new Map() }
    known.set(path, empty)
    try {
      known.set(path, { ...empty, ...readLinks(context, path) })
    } catch (error) {
      // The project's own toolchain may know more syntax. If not, it reports the error.
      if (!(error instanceof VueSfcError)) throw error
    }
  }
  return known.get(path)
}

function readLinks({ root, settings }: ImportContext, path: string): Partial<Links> {
  if (!STORY_FILE.test(path)) {
    const module = loadCsfModule(readSource(root, path))
    return { ...namesOf(module.scripts), returnsComponent: returnedComponents(module).length > 0 }
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project with only CSF never loads it.
  const { scriptsOfStoryFile } = require('./story-cache') as typeof import('./story-cache')
  const scripts = scriptsOfStoryFile(root, path, settings.compile)
  // We have the fences already. Rspack has no file for one yet, and would remember that it was missing.
  return { links: scripts.flatMap((it) => namesOf(it).links).filter(({ from }) => !VIRTUAL_FILE.test(from)) }
}

function namesOf(scripts: Scripts): Pick<Links, 'links' | 'own'> {
  const values = new Map([...scripts.imports].filter(([, { isType }]) => !isType))
  const links: Link[] = [...values.values()].map(({ from, imported }) => ({ from, name: imported }))
  const own: string[] = []
  const exports = scripts.all.flatMap(({ program }) => program.body).flatMap(exportsIn)
  for (const { name: exported, local = '', from } of exports) {
    const origin = from ? { from, imported: local } : values.get(local)
    if (origin) links.push({ from: origin.from, name: origin.imported, exported })
    else own.push(exported)
  }
  return { links, own }
}
