import type { CompileOptions, StoryFile } from './model'
import type { SourceText } from './source-text'
import { withinStack } from './stack-limit'
import { readVueStories } from './vue/front-end'

/** Reads a story file of any format into the model. */
export function readStoryFile(source: SourceText, options: CompileOptions): StoryFile {
  let { build, ...file } = withinStack(source, () => readVueStories(source, options)) // eslint-disable-line prefer-const
  return {
    ...file,
    build() {
      const built = withinStack(source, build)
      // Lets go of the syntax trees.
      build = () => built
      return built
    },
  }
}
