// The paths of the modules that we generate from a story file. Each has a path of its own beside that file, because
// Vue's toolchains know an SFC by its path alone, and so that relative imports resolve as the author expects.
import { VIRTUAL_FILE } from '../../contract/file-kinds'
import type { StoryFile } from '../model/model'
import { SourceText } from '../text/source-text'

/** Added to the path of a story file, this names its `build().sfc`. */
export const SFC_SUFFIX = '.sfc.vue'
/** Added to the path of a story file, this names its docs page. */
export const PAGE_SUFFIX = '.page.js'
/** Added to the path of a prose file, this names one of its `build().fences`. */
export const fenceSuffix = (index: number) => `.fence-${index + 1}.vue`

/** Splits `A.stories.md.page.js` into `A.stories.md` and `.page.js`. A path that is not virtual gives nothing. */
export function splitVirtualPath(path: string): { storyPath: string; suffix: string } | undefined {
  const suffix = VIRTUAL_FILE.exec(path)?.[2]
  return suffix ? { storyPath: path.slice(0, -suffix.length), suffix } : undefined
}

/** The suffixes of all the SFCs that are generated from a story file. */
export const sfcSuffixes = (file: StoryFile) => [
  SFC_SUFFIX,
  ...(file.build().fences ?? []).map((_, index) => fenceSuffix(index)),
]

/** The text of a virtual SFC. A builder may still ask for a fence that an edit has removed, and gets an empty one. */
export function virtualSfc(file: StoryFile, suffix: string): SourceText {
  const { sfc, fences } = file.build()
  if (suffix === SFC_SUFFIX) return sfc
  return (
    fences?.[Number(/\d+/.exec(suffix)) - 1]?.() ??
    new SourceText(sfc.path, '<script>export default {}</script>')
  )
}
