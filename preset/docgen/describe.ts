import { basename } from 'node:path'
import { parseSource, type ComponentDoc, type DocGenOptions } from 'vue-docgen-api'
import { readMacros } from './macros'
import type { Member } from './types'

export interface Description {
  info: ComponentDoc
  /** The other files that the description was read from. */
  files: string[]
  warning?: string
}

/**
 * vue-docgen-api knows the Options API, mixins and the comments in templates, but follows few types.
 * Vue's compiler follows all that a macro may use, so its findings override those of vue-docgen-api.
 */
export async function describeComponent(
  text: string,
  file: string,
  options: DocGenOptions,
): Promise<Description> {
  let problem: string | undefined
  const empty: ComponentDoc = { exportName: 'default', displayName: basename(file, '.vue'), tags: {} }
  // `sourceFiles` are absolute paths, which must stay out of a build.
  const { sourceFiles = [], ...doc } =
    (await parseSource(text, file, options).catch((error: Error) => void (problem = error.message))) ?? empty
  const macros = readMacros(text, file)

  const props = merge(doc.props, macros.props).map((prop) => {
    const value = macros.defaults.get(prop.name)
    return value === undefined ? prop : { ...prop, required: false, defaultValue: { func: false, value } }
  })
  const info = {
    ...doc,
    props,
    events: merge(doc.events, macros.events),
    slots: merge(doc.slots, macros.slots),
  }
  const warning = problem && `Controls and docs tables may be incomplete: ${problem}`
  return { info, files: [...sourceFiles, ...macros.files], warning }
}

function merge<Known extends { name: string; tags?: object }>(known: Known[] = [], found: Member[]): Known[] {
  const byName = new Map(known.map((member) => [member.name, member]))
  for (const member of found) {
    // Where both have a comment, vue-docgen-api has parsed its tags.
    const { description, tags, ...facts } = member
    byName.set(member.name, { description, tags, ...byName.get(member.name), ...facts } as never)
  }
  return [...byName.values()].filter(({ tags = {} }) =>
    Array.isArray(tags) ? !tags.some(({ title }) => title === 'ignore') : !('ignore' in tags),
  )
}
