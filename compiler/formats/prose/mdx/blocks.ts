import type { SourceText } from '../../../text/source-text'
import { suggest } from '../../../text/suggest'

/** The modules that doc blocks have come from, since Storybook 5. */
export const isBlocksPath = (specifier: string | undefined) =>
  /^@storybook\/(blocks|addon-docs(\/(dist\/((esm|cjs)\/)?)?blocks)?)$/.test(specifier ?? '')

/** The blocks that a page can use without an import. */
export const BLOCKS =
  `Anchor ArgsTable ArgTypes Canvas ColorItem ColorPalette Controls Description DocsPage DocsStory
  Heading IconGallery IconItem Markdown Meta Preview Primary Props Source Stories Story Subheading Subtitle Title
  Typeset Unstyled Wrapper`.split(/\s+/)

/** The other exports of the doc blocks' module. A page must import these to use them. */
const OTHER_EXPORTS =
  `AddContext AnchorMdx BooleanControl CodeOrSourceMdx ColorControl CURRENT_SELECTION DateControl
  DescriptionType Docs DocsContainer DocsContext FilesControl HeaderMdx HeadersMdx NumberControl ObjectControl
  OptionsControl PRIMARY_STORY PureArgsTable RangeControl SourceContainer SourceContext SourceState TableOfContents
  TextControl anchorBlockIdFromId argsHash assertIsFn extractTitle getStoryId getStoryProps useOf
  useSourceProps`.split(/\s+/)

const SUCCESSORS = new Map([
  ['ComponentsTable', '<ArgTypes of={…} />'],
  ['StoryTable', '<Controls of={…} />'],
  ['PropsTable', '<ArgTypes of={…} />'],
  ['extractComponentArgTypes', 'useOf'],
  ['getDescriptionProps', 'useOf'],
  ['getSourceProps', 'useSourceProps'],
])

export const isRetired = (name: string) => SUCCESSORS.has(name)

export function unknownBlockError(source: SourceText, at: { start: number; end: number }, name: string) {
  const successor = SUCCESSORS.get(name)
  return successor
    ? source.error('UNKNOWN_BLOCK', at, `Storybook no longer has ${name}.`, `Use ${successor} in its place.`)
    : source.error('UNKNOWN_BLOCK', at, `There is no doc block "${name}".`, suggest(name, BLOCKS))
}

export const existsAsBlock = (name: string) => BLOCKS.includes(name) || OTHER_EXPORTS.includes(name)
