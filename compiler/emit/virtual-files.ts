// Modules that are made from a story file. Each has a path of its own beside that file, because Vue's toolchains
// know an SFC by its path alone, and so that relative imports resolve as the author expects.
import type { StoryFile } from '../stories/model'
import { SourceText } from '../text/source-text'

export const VIRTUAL_FILE = /\.stories\.(vue|mdx?)\.(sfc\.vue|fence-\d+\.vue|page\.js)$/

/** Added to the path of a prose file, this names its `build().sfc`. */
export const SFC_SUFFIX = '.sfc.vue'
/** Added to the path of any story file, this names its docs page. */
export const PAGE_SUFFIX = '.page.js'
/** Added to the path of a prose file, this names one of its `build().fences`. */
export const fenceSuffix = (index: number) => `.fence-${index + 1}.vue`

/** Splits a virtual module's path, which has no query. Any other path gives nothing. */
export function splitVirtualPath(path: string): { storyFile: string; suffix: string } | undefined {
  const part = VIRTUAL_FILE.exec(path)?.[2]
  return part ? { storyFile: path.slice(0, -part.length - 1), suffix: `.${part}` } : undefined
}

/** The suffixes of all the SFCs that are made from a prose file. */
export const sfcSuffixes = (file: StoryFile) => [
  SFC_SUFFIX,
  ...(file.build().fences ?? []).map((_, index) => fenceSuffix(index)),
]

/** The text of a virtual SFC. A host may still ask for a fence that an edit has removed, and gets an empty one. */
export function virtualSfc(file: StoryFile, suffix: string): SourceText {
  const { sfc, fences } = file.build()
  if (suffix === SFC_SUFFIX) return sfc
  return (
    fences?.[Number(/\d+/.exec(suffix)) - 1]?.() ??
    new SourceText(sfc.path, '<script>export default {}</script>')
  )
}
