import { join } from 'node:path'
import { isMarked, markingEdits } from '../compiler/emit/mark-csf'
import type { CsfModule } from '../compiler/formats/csf/module'
import { returnedComponents } from '../compiler/formats/csf/rendered-objects'
import { normalizeText, SourceText } from '../compiler/text/source-text'
import { PROJECT_SCRIPT, VIRTUAL_FILE } from '../contract/file-kinds'
import { MAX_FILE_BYTES } from '../contract/limits'
import { logBug } from '../contract/refusal'
import type { Builder, StorySettings } from './builder'
import { loadCsfModule } from './csf-cache'
import { fileKey } from './file-map'
import { isInside, projectPath } from './files'
import { planInput } from './plan-input'
import { importedByCsf, type ImportContext } from './story-imports'
import { specifierFor } from './titles'
import MagicString, { type SourceMap } from 'magic-string'

/** A cheap sign that a module has an object with a template. */
const MAY_HAVE_TEMPLATE = /\btemplate['"]?\s*[:,}]/

/** A longer module is a bundle, such as a linked package's. So is our own runtime, where this package is linked. */
const MAX_HELPER_LENGTH = 100_000
const OWN_FOLDER = join(__dirname, '../esm')

export interface MarkedModule {
  code: string
  map(): SourceMap
}

/** A CSF file, or a module whose functions return components. That is a helper if stories import it. */
export interface Candidate {
  module: CsfModule
  kind: 'stories' | 'helper'
  /** Absolute. */
  path: string
}

/** The transform of a project's modules. It changes CSF files and their helpers, and returns nothing for any other. */
export async function transformCsf(
  context: ImportContext & Builder,
  path: string,
  code: string,
): Promise<MarkedModule | undefined> {
  const candidate = readCandidate(context.root, path, code, context.settings)
  if (candidate?.kind === 'helper') {
    // The answer depends on every story file.
    context.preventCaching?.()
    const imported = await importedByCsf(context).catch((error) =>
      logBug(error, candidate.module.source.path),
    )
    if (!imported?.has(fileKey(path))) return
  }
  return candidate && markModule(candidate, context.settings, context)
}

export function readCandidate(
  root: string,
  path: string,
  code: string,
  { storySpecifiers }: StorySettings,
): Candidate | undefined {
  if (!PROJECT_SCRIPT.test(path) || VIRTUAL_FILE.test(path) || code.length > MAX_FILE_BYTES) return
  const name = projectPath(root, path)
  const isHelper = !specifierFor(name, storySpecifiers)
  const isNoHelper =
    code.length > MAX_HELPER_LENGTH || isInside(OWN_FOLDER, path) || !MAY_HAVE_TEMPLATE.test(code)
  if ((isHelper && isNoHelper) || isMarked(code)) return
  try {
    const module = loadCsfModule(new SourceText(name, normalizeText(code)))
    if (!isHelper) return { module, kind: 'stories', path }
    if (returnedComponents(module).length > 0) return { module, kind: 'helper', path }
  } catch (error) {
    // The project's own toolchain may know syntax that we do not. If the file is wrong, that toolchain will say so.
    if (Object(error).code !== 'SYNTAX_ERROR') logBug(error, name)
  }
}

/** A helper holds its small plans itself. What they show decides which of its names a build may hold. */
export function markModule(
  { module, kind, path }: Candidate,
  { compile }: StorySettings,
  { linkPlan }: Pick<Builder, 'linkPlan'>,
): MarkedModule | undefined {
  const { source } = module
  try {
    const link = kind === 'stories' ? linkPlan?.(planInput('csf', source, compile)) : undefined
    const edits = markingEdits(module, { ...compile, kind }, link)
    const marked = new MagicString(source.text)
    for (const { start, text } of edits ?? []) marked.appendLeft(start, text)
    const map = () => marked.generateMap({ source: path, hires: 'boundary', includeContent: true })
    return { code: marked.toString(), map }
  } catch (error) {
    logBug(error, source.path)
  }
}
