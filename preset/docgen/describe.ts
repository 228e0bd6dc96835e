import { basename } from 'node:path'
import { invalidateTypeCache } from 'vue/compiler-sfc'
import type { DocGenOptions } from 'vue-docgen-api'
import { normalizeText, SourceText } from '../../compiler/text/source-text'
import { mergeDocgen, type Docgen } from '../../contract/docgen'
import { VueSfcError } from '../../contract/error'
import { parseSyntax } from '../../host/module-syntax'
import { ProjectModules } from '../../host/project-modules'
import { Declarations } from './declared'

export interface Description {
  info: Docgen
  /** The other files that the description was read from. */
  files: string[]
  /** Whether the component has props that only running it would reveal. */
  isPartial: boolean
  warning?: string
}

/** The files that each SFC's types came from when it was last read. */
const typeFilesBySfc = new Map<string, string[]>()

/** What the script of an SFC declares. It is quick to read, and completes what vue-docgen-api has found. */
export function describeScript(text: string, file: string, { alias }: DocGenOptions): Description {
  // An SFC is read again after an edit, which may be one of its types. Vue's compiler would go by its cache.
  for (const typeFile of typeFilesBySfc.get(file) ?? []) invalidateTypeCache(typeFile)
  const project = new ProjectModules(alias, false)
  const declared = new Declarations(project)
  try {
    declared.readSfc(project.add(file, parseSyntax(new SourceText(file, normalizeText(text)))))
  } catch (error) {
    // The SFC compiler meets the same syntax, and reports it at its line.
    if (!(error instanceof VueSfcError)) throw error
    declared.isPartial = true
  }
  const { props, events, slots, isPartial, typeFiles } = declared
  typeFilesBySfc.set(file, typeFiles)
  const files = [...new Set([...typeFiles, ...project.files])].filter((it) => it !== file)
  return { info: { ...(declared.comment as Docgen), props, events, slots }, files, isPartial }
}

/**
 * vue-docgen-api knows the comments in templates and the events that methods emit, but follows few types.
 * Vue's compiler follows all that a macro may use, so its findings override those of vue-docgen-api.
 */
export async function describeComponent(
  text: string,
  file: string,
  options: DocGenOptions,
): Promise<Description> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `describeScript` does without it.
  const { parseSource } = require('./docgen-api') as typeof import('./docgen-api')
  let problem: string | undefined
  const empty = { exportName: 'default', displayName: basename(file, '.vue'), tags: {}, sourceFiles: [] }
  // `sourceFiles` are absolute paths, which must stay out of a build.
  const { sourceFiles = [], ...doc } =
    (await parseSource(text, file, options).catch((error: Error) => void (problem = error.message))) ?? empty
  const { info, files, isPartial } = describeScript(text, file, options)
  return {
    info: mergeDocgen(doc as Docgen, info),
    files: [...sourceFiles, ...files],
    isPartial,
    warning: problem && `Controls and docs tables may be incomplete: ${problem}`,
  }
}
