import { userOrAutoTitleFromSpecifier } from 'storybook/internal/preview-api'
import type { MakeTitle } from '../compiler/stories/identities'

/** An entry of `stories` in Storybook's configuration, as JSON. */
export interface StorySpecifier {
  directory: string
  titlePrefix: string
  /** The source of a regular expression for import paths. */
  matcher: string
}

/** Titles a file as Storybook's indexer does. `path` is from the project's root. */
export function titleMaker(path: string, specifiers: StorySpecifier[]): MakeTitle {
  const importPath = path.startsWith('../') ? path : `./${path}`
  const anyFile = { directory: '.', titlePrefix: '', matcher: '' }
  const { directory, titlePrefix, matcher } =
    specifiers.find((it) => RegExp(it.matcher).test(importPath)) ?? anyFile
  const specifier = { directory, titlePrefix, files: '', importPathMatcher: RegExp(matcher) }
  return (title) => userOrAutoTitleFromSpecifier(importPath, specifier, title)!
}
