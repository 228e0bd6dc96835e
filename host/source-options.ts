import picomatch from 'picomatch'
import type { CompileOptions } from '../compiler/stories/model'
import { projectPath } from './files'

export const DEFAULT_INCLUDE_SOURCE = ['**/*.story.vue']

/** Tests whether a file carries its source without the block. Globs are from the project's root. */
export function includeMatcher(root: string, globs: string[]): (file: string) => boolean {
  const matcherOf = (list: string[]) => picomatch(list, { dot: true })
  const isListed = matcherOf(globs.filter((glob) => !glob.startsWith('!')))
  const isLeftOut = matcherOf(globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)))
  return (file) => {
    const path = projectPath(root, file)
    // In a workspace a file may be above the root, where `**` does not reach by itself.
    const paths = [path, path.replace(/^(\.\.\/)+/, '')]
    return paths.some((it) => isListed(it)) && !paths.some((it) => isLeftOut(it))
  }
}

export interface SourceLoaderOptions {
  /** Given under Storybook, where a component also carries the plan of its Usage. */
  compile?: CompileOptions
}
