import picomatch from 'picomatch'
import { projectPath } from './files'
import { assertValidOptions, isText, type OptionRule } from './option-rules'

export const DEFAULT_INCLUDE_SOURCE = ['**/*.story.vue']

export const INCLUDE_SOURCE_RULE: OptionRule = {
  takes: "a list of globs, such as ['**/*.story.vue']",
  test: (value) => Array.isArray(value) && value.every(isText),
}

/** The globs from the options of our webpack plugin, Vite plugin or Jest transform, which have no other option. */
export function includeSourceOf(options: { includeSource?: string[] }): string[] {
  assertValidOptions(options, { includeSource: INCLUDE_SOURCE_RULE })
  return options.includeSource ?? DEFAULT_INCLUDE_SOURCE
}

/** Tests whether the globs list a file, which then carries its source without the block. Globs are from the project's root. */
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
