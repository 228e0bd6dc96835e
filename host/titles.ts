import { userOrAutoTitleFromSpecifier } from 'storybook/internal/preview-api'
import type { MakeTitle } from '../compiler/model/identities'

/** An entry of `stories` in Storybook's configuration, as JSON. */
export interface StorySpecifier {
  directory: string
  /** The glob of its files, from `directory`. */
  files?: string
  titlePrefix: string
  /** The source of a regular expression for import paths. */
  matcher: string
}

/** `path` is from the project's root. */
const importPathOf = (path: string) => (path.startsWith('../') ? path : `./${path}`)

export const specifierFor = (path: string, specifiers: StorySpecifier[]): StorySpecifier | undefined =>
  specifiers.find(({ matcher }) => RegExp(matcher).test(importPathOf(path)))

/** Titles a file as Storybook's indexer does. */
export function titleMaker(path: string, specifiers: StorySpecifier[]): MakeTitle {
  const { directory = '.', titlePrefix = '', matcher = '' } = specifierFor(path, specifiers) ?? {}
  const specifier = { directory, titlePrefix, files: '', importPathMatcher: RegExp(matcher) }
  return (title) => userOrAutoTitleFromSpecifier(importPathOf(path), specifier, title)!
}
