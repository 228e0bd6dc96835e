import { identify, type MakeTitle } from '../model/identities'
import type { StoryFile } from '../model/model'

/**
 * A module that exports the stories of the CSF module `specifier` again, with their names, tags and ids as literals.
 * It is for tools that read CSF without running it.
 *
 *     <Story title="Big">  →  export const Big = { ...__vueSfc.Big, name: "Big", tags: [], parameters: { … } }
 */
export function emitSpelledOutCsf(file: StoryFile, specifier: string, makeTitle: MakeTitle): string {
  const quote = JSON.stringify
  const ids = identify(file, makeTitle).stories.map(({ id }) => id)
  const title = file.title === undefined ? '' : `title: ${quote(file.title)}, `
  return [
    `import * as __vueSfc from ${quote(specifier)}`,
    `export default { ...__vueSfc.default, ${title}tags: ${quote(file.tags)} }`,
    ...file.stories.map(({ exportName, name, tags }, index) => {
      const story = `__vueSfc.${exportName}`
      const parameters = `{ ...${story}.parameters, __id: ${quote(ids[index])} }`
      return `export const ${exportName} = { ...${story}, name: ${quote(name)}, tags: ${quote(tags)}, parameters: ${parameters} }`
    }),
    '',
  ].join('\n')
}
