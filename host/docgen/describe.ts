// The one place that describes an SFC: for Controls, for Usage and for the components manifest.
import { basename } from 'node:path'
import type { DocGenOptions } from 'vue-docgen-api'
import { invalidateTypeCache } from 'vue/compiler-sfc'
import { normalizeText, SourceText } from '../../compiler/text/source-text'
import { mergeDocgen, type Docgen, type Member } from '../../contract/docgen'
import { VueSfcError } from '../../contract/error'
import { fileKey, FileMap } from '../file-map'
import { projectPath, versionOnDisk } from '../files'
import { forgetModuleSyntax, loadModuleSyntax } from '../module-syntax'
import { ProjectModules } from '../project-modules'
import { projectResolveOptions } from '../resolve-options'
import { Declarations } from './declared'
import { slotsOfPlainSfc } from './plain-sfc'

/** `script` is what the script declares, which completes a description that Storybook has made. */
export type Detail = 'script' | 'all'

export interface Description {
  info: Docgen
  /** The other files that the description was read from. */
  files: string[]
  /** Whether the component has props that only running it would reveal. */
  isPartial: boolean
  warning?: string
}

interface Descriptions {
  /** The SFC's text and the options that it was read with. */
  key: string
  /** The version of each other file that was read. */
  versions: Map<string, string | undefined>
  script: Description
  all?: Description | Promise<Description>
}

const cache = new FileMap<Descriptions>()

/** Describes an SFC, once for each version of it and of the files that it takes props and types from. */
export async function describeComponent(
  text: string,
  path: string,
  detail: Detail,
  ownOptions?: DocGenOptions,
): Promise<Description> {
  const source = new SourceText(projectPath(process.cwd(), path), normalizeText(text))
  const options = { ...projectResolveOptions(), ...ownOptions } as DocGenOptions
  const key = JSON.stringify(options) + source.text
  let known = cache.get(path)
  if (known?.key !== key || [...known.versions].some(([file, version]) => version !== versionOnDisk(file))) {
    // The edit may be in one of the SFC's types. Vue's compiler keeps those in a cache, and on the nodes that name them.
    for (const file of known ? [path, ...known.script.files] : []) {
      invalidateTypeCache(file)
      forgetModuleSyntax(file)
    }
    cache.set(path, (known = { key, ...readSfc(source, path, options) }))
  }
  return detail === 'script'
    ? known.script
    : (known.all ??= describeInFull(source.text, path, options, known))
}

function readSfc(source: SourceText, path: string, { alias }: DocGenOptions): Omit<Descriptions, 'key'> {
  const project = new ProjectModules(alias, false)
  const declared = new Declarations(project)
  let slotsInTemplate: Member[] | undefined
  let typing: Docgen['typing']
  try {
    const syntax = loadModuleSyntax(path, source)
    declared.readSfc(project.add(path, syntax))
    slotsInTemplate = slotsOfPlainSfc(syntax, declared)
    typing = Object(syntax.scripts.setup).block?.attrs.generic
      ? 'generic'
      : syntax.scripts.isTyped
        ? 'instance'
        : 'none'
  } catch (error) {
    // The SFC compiler meets the same syntax, and reports it at its line.
    if (!(error instanceof VueSfcError)) throw error
    declared.isPartial = true
  }
  const { props, events, slots, comment, isPartial, typeFiles } = declared
  const files = [...new Set([...typeFiles, ...project.files])].filter((it) => fileKey(it) !== fileKey(path))
  const script = { info: { ...comment, props, events, slots, typing }, files, isPartial }
  const rest = slotsInTemplate && { ...namesOfFile(path), slots: slotsInTemplate }
  return {
    versions: new Map(files.map((file) => [file, versionOnDisk(file)])),
    script,
    all: rest && { ...script, info: mergeDocgen(rest, script.info) },
  }
}

const namesOfFile = (path: string) => ({ exportName: 'default', displayName: basename(path, '.vue') })

/**
 * vue-docgen-api knows the comments in templates and the events that methods emit, but follows few types.
 * Vue's compiler follows all that a macro may use, so its findings override those of vue-docgen-api.
 */
async function describeInFull(
  text: string,
  path: string,
  options: DocGenOptions,
  { script, versions }: Descriptions,
): Promise<Description> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is slow to load, and many builds do without it.
  const { parseSource } = require('./docgen-api') as typeof import('./docgen-api')
  let problem: string | undefined
  const empty = { ...namesOfFile(path), sourceFiles: [] }
  // `sourceFiles` are absolute paths, which must stay out of a build.
  const { sourceFiles = [], ...doc } =
    (await parseSource(text, path, options).catch((error: Error) => void (problem = error.message))) ?? empty
  for (const file of sourceFiles) if (fileKey(file) !== fileKey(path)) versions.set(file, versionOnDisk(file))
  return {
    info: mergeDocgen(doc as Docgen, script.info),
    files: [...versions.keys()],
    isPartial: script.isPartial,
    warning: problem && `Controls and docs tables may be incomplete: ${problem}`,
  }
}
