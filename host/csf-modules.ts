import { join } from 'node:path'
import MagicString, { type SourceMap } from 'magic-string'
import { markingEdits } from '../compiler/csf/mark-module'
import { normalizeText, SourceText } from '../compiler/text/source-text'
import { PROJECT_SCRIPT, VIRTUAL_FILE } from '../contract/file-kinds'
import { MAX_FILE_BYTES } from '../contract/limits'
import type { StorySettings } from './builder'
import { isInside, projectPath } from './files'

/** A cheap sign that a module has an object with a template. */
const MAY_HAVE_TEMPLATE = /\btemplate['"]?\s*[:,}]/

/** A longer module is a bundle, such as a linked package's. So is our own runtime, where this package is linked. */
const MAX_HELPER_LENGTH = 100_000
const OWN_FOLDER = join(__dirname, '../esm')

export interface MarkedModule {
  code: string
  map(): SourceMap
}

/**
 * Rewrites the `code` of a CSF file, or of a module that has templates for one, so that it will hand the plans of its
 * Usage to the runtime. Returns nothing for any other module, and for one that we cannot read. `path` is absolute.
 */
export function markCsfModule(
  root: string,
  path: string,
  code: string,
  { compile, storySpecifiers }: StorySettings,
): MarkedModule | undefined {
  if (!PROJECT_SCRIPT.test(path) || VIRTUAL_FILE.test(path) || code.length > MAX_FILE_BYTES) return
  const name = projectPath(root, path)
  const importPath = name.startsWith('../') ? name : `./${name}`
  const isStoryFile = storySpecifiers.some(({ matcher }) => RegExp(matcher).test(importPath))
  if (
    !isStoryFile &&
    (code.length > MAX_HELPER_LENGTH || isInside(OWN_FOLDER, path) || !MAY_HAVE_TEMPLATE.test(code))
  )
    return
  try {
    const source = new SourceText(name, normalizeText(code))
    const edits = markingEdits(source, { ...compile, isStoryFile })
    if (!edits) return
    const marked = new MagicString(source.text)
    for (const { start, text } of edits) marked.appendLeft(start, text)
    const map = () => marked.generateMap({ source: path, hires: 'boundary', includeContent: true })
    return { code: marked.toString(), map }
  } catch (error) {
    // The project's own toolchain may know syntax that we do not. If the file is wrong, that toolchain will say so.
    if (process.env.VUE_SFC_THROW_BUGS && Object(error).code !== 'SYNTAX_ERROR') throw error
  }
}
