import { PROSE_FILE } from '../contract/file-kinds'
import type { CompileOptions, StoryFile } from '../compiler/stories/model'
import type { SourceText } from '../compiler/text/source-text'
import { withinStack } from '../compiler/text/stack-limit'
import { readVueStories } from '../compiler/emit/story-file'

/** Reads a story file of any format into the model. */
export function readStoryFile(source: SourceText, options: CompileOptions): StoryFile {
  let { build, ...file } = withinStack(source, () => frontEndOf(source)(source, options)) // eslint-disable-line prefer-const
  return {
    ...file,
    build() {
      const built = withinStack(source, build)
      // The front end's `build` holds the syntax trees. Replacing it lets them be collected.
      build = () => built
      return built
    },
  }
}

function frontEndOf({ path }: SourceText): typeof readVueStories {
  if (!PROSE_FILE.test(path)) return readVueStories
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without prose files never loads MDX.
  return (require('../compiler/prose/front-end') as typeof import('../compiler/prose/front-end'))
    .readProseStories
}
