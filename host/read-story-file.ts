import { readVueStories } from '../compiler/emit/story-file'
import type { StoryFile, StoryFileBuild } from '../compiler/model/model'
import type { SourceText } from '../compiler/text/source-text'
import { withinStack } from '../compiler/text/stack-limit'
import type { CompileOptions } from '../contract/compile-options'
import { PROSE_FILE } from '../contract/file-kinds'

/** Reads a story file of any format into the model. */
export function readStoryFile(source: SourceText, options: CompileOptions): StoryFile {
  const file = withinStack(source, () => frontEndOf(source)(source, options))
  let built: StoryFileBuild | undefined
  return { ...file, build: () => (built ??= withinStack(source, file.build)) }
}

function frontEndOf({ path }: SourceText): typeof readVueStories {
  if (!PROSE_FILE.test(path)) return readVueStories
  type FrontEnd = typeof import('../compiler/formats/prose/front-end')
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without prose files never loads MDX.
  return (require('../compiler/formats/prose/front-end') as FrontEnd).readProseStories
}
