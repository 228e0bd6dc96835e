import { stripVTControlCharacters } from 'node:util'
import type { Compiler } from 'webpack'
import { STORY_MODULE_ID } from '../contract/file-kinds'
import { SFC_FRAGMENT } from './story-rules'

/** Tests for an error in a story file, or in a module that is generated from one. */
const isInStoryFile = (error: Error) =>
  STORY_MODULE_ID.test(String(Object(error).module?.resource).replace(SFC_FRAGMENT, ''))

/**
 * Any error stops Storybook's dev server from starting, and later it covers the preview and holds hot updates back.
 * So we take the errors of story files, such as a missing import, out of the build and only print them. webpack has
 * already made those modules throw, and Storybook shows that in place of their stories.
 */
export function containStoryErrors(compiler: Compiler): void {
  let printed = new Set<string>()
  compiler.hooks.afterCompile.tap('VueSfcContainErrors', (compilation) => {
    if (compilation.compiler !== compiler) return
    const messages = new Set(
      compilation.errors.filter(isInStoryFile).map((error) => {
        const file = Object(error).module.resource.replace(/\?.*/, '').replace(SFC_FRAGMENT, '')
        return `ERROR in ${file}\n${stripVTControlCharacters(error.message)}`
      }),
    )
    compilation.errors = compilation.errors.filter((error) => !isInStoryFile(error))
    for (const message of messages) if (!printed.has(message)) console.error(message)
    printed = messages
  })
}
