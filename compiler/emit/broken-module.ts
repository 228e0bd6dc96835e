// What a dev server serves in place of code that could not be made. It imports nothing of the project's.
import { FIELDS_EXPORT } from '../../contract/generated-names'
import { identify } from '../model/identities'
import type { StoryFile } from '../model/model'
import type { CsfModuleOptions } from './csf-module'

const quote = JSON.stringify
const ALERT_STYLE =
  'margin: 0; padding: 1em; white-space: pre-wrap; text-align: left; color: #900; background: #fff3f0'

/** A statement that throws an error with this message. The stack would only point into generated code. */
export const emitThrow = (message: string) =>
  `throw Object.assign(new Error(${quote(message)}), { stack: ${quote(message)} });`

/** A module that throws. A browser checks imports first, so it has the names that are imported from an SFC's parts. */
export const emitThrowingModule = (message: string) =>
  `${emitThrow(message)}\nexport default {}\nexport const ${FIELDS_EXPORT} = {}, render = {}\n`

/**
 * A CSF module with the stories of `file`, each of which shows the error, as does the file's own docs page.
 * The module itself loads, so a page that imports it still shows its prose. With `isUnread`, the names that such a page
 * asks for are unknown, and the preview shows the error in place of the page.
 */
export function emitBrokenCsf(
  file: StoryFile,
  { makeTitle, runtime }: Pick<CsfModuleOptions, 'makeTitle' | 'runtime'>,
  message: string,
  isUnread: boolean,
): string {
  const { root, stories } = identify(file, makeTitle)
  const meta = quote({ title: root.title, id: file.id, tags: file.tags })
  return [
    `import { h } from 'vue'`,
    // The runtime must stay in the file's chunk, or Rsbuild would reload the preview when a save brings it back.
    `import { storyFile } from ${quote(runtime)}\nvoid storyFile`,
    // Storybook takes its error screen away at the next change of any story file, so the error is the story's content.
    `const render = () => () => h('pre', { role: 'alert', style: ${quote(ALERT_STYLE)} }, ${quote(message)})`,
    `function fail() { ${emitThrow(message)} }`,
    `const vueSfc = { isStoryFile: true${file.hasPage ? ', loadPage: fail' : ''}${isUnread ? ', failPages: fail' : ''} }`,
    `export default { ...${meta}, parameters: { vueSfc } }`,
    ...file.stories.map(({ name, tags, exportName }, index) => {
      const fields = quote({ name, tags, parameters: { __id: stories[index]!.id } })
      // The play function fails, so that a test does not take the error for a story.
      return `const story${index} = { ...${fields}, render, play: fail }\nexport { story${index} as ${exportName} }`
    }),
    `export const __namedExportsOrder = ${quote(file.stories.map(({ exportName }) => exportName))}`,
    '',
  ].join('\n')
}
