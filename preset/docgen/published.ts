// How much of a component's description goes into a build.
import type { DocGenOptions } from 'vue-docgen-api'
import { isIgnored, isPlainType, type Member } from '../../contract/docgen'
import { describeComponent, type Description } from '../../host/docgen/describe'
import { fileKey } from '../../host/file-map'
import { importedByStories, type ImportContext } from '../../host/story-imports'

export interface DocgenUse {
  /** Whether Storybook puts a docgen of its own on each component. */
  isBesideStorybooks: boolean
  /** Given for a static build that has docgen without ours. */
  build?: ImportContext
  options?: DocGenOptions
}

/**
 * The description to attach to an SFC. Only our own stories have Controls and tables from it. So a component that none
 * of them imports keeps its comments, its defaults and the text of its types out of a build.
 */
export async function publishedDescription(
  text: string,
  path: string,
  { isBesideStorybooks, build, options }: DocgenUse,
): Promise<Description | undefined> {
  const imported = build && (await importedByStories(build))
  // Rspack drops an unused component that has Storybook's docgen, but not one that has both.
  if (isBesideStorybooks && imported && !imported.all.has(fileKey(path))) return
  const described = await describeComponent(text, path, isBesideStorybooks ? 'script' : 'all', options)
  if (!imported || imported.ours.has(fileKey(path))) return described
  const { info } = described
  const [props, events, slots] = [info.props, info.events, info.slots].map((it) => it?.map(bareMember))
  return {
    ...described,
    info: { props, events, slots, ignoredProps: info.ignoredProps, typing: info.typing },
  }
}

/** What it takes to tell a slot from a prop, to print Usage, and to complete a value in an edit. */
function bareMember(member: Member): Member {
  const { name, required, kinds, values, type, bindings } = member
  return {
    name,
    required,
    kinds,
    values,
    type: isPlainType(type?.name) ? { name: type!.name } : undefined,
    bindings: bindings?.map(({ name }) => ({ name })),
    tags: isIgnored(member) ? { ignore: [{ title: 'ignore' }] } : undefined,
  }
}
