import type { ComponentProps, ReactNode } from 'react'
import { filterArgTypes } from 'storybook/internal/preview-api'
import type { ModuleExport, StrictArgTypes } from 'storybook/internal/types'
import { withDocgen } from '../storybook/docgen'
import { isFirstStory, useStories, type StoryReference } from './find-story'
import { useDocsContext } from '../storybook/docs-context'
import type { StorybookBlocks, Kit } from './kit'

type PropsOf<Name extends 'ArgTypes' | 'Source'> = ComponentProps<StorybookBlocks[Name]>

/** Storybook 6's blocks, apart from `<Canvas>` and `<Story>`, built on their successors. They take today's props too. */
export function storybook6Blocks(kit: Kit) {
  const { React, blocks } = kit
  const h = React.createElement

  type ArgsTableProps = PropsOf<'ArgTypes'> & {
    story?: string
    components?: Record<string, ModuleExport>
    place?: string
  }

  /** Storybook 11's docgen server has a table only for the component of a meta. We draw the table of any other component. */
  function ComponentTable(props: PropsOf<'ArgTypes'>): ReactNode {
    const { parameters } = useDocsContext(kit).projectAnnotations
    const { of, include, exclude, sort } = { ...parameters?.docs?.argTypes, ...props }
    const extract = parameters?.docs?.extractArgTypes
    const described = withDocgen(of)
    if (described === of || !extract) return h(blocks.ArgTypes, props)
    const rows = filterArgTypes(extract(described) ?? {}, include, exclude) as StrictArgTypes
    return h(blocks.PureArgsTable, { rows, sort })
  }

  function ArgsTable({ of, story, components, place, ...filters }: ArgsTableProps): ReactNode {
    const name = story ?? (of === '^' ? of : undefined)
    return useStories(kit, name ? [{ name, place }] : [], ([found]) => {
      if (found) return h(blocks.Controls, { ...filters, of: found.moduleExport })
      if (!components) return h(ComponentTable, { ...filters, ...(of && !isFirstStory(of) && { of }) })
      return Object.entries(components).map(([key, of]) =>
        h(
          React.Fragment,
          { key },
          h(blocks.Subheading, { disableAnchor: true }, key),
          h(ComponentTable, { ...filters, of }),
        ),
      )
    })
  }

  function Source({
    id,
    ids = id ? [id] : [],
    place,
    ...props
  }: PropsOf<'Source'> & StoryReference & { ids?: string[] }): ReactNode {
    const references = ids.map((id) => ({ id, place }))
    return useStories(kit, references, (stories) => {
      if (stories.length === 0) return h(blocks.Source, props)
      return stories.map(({ id, moduleExport: of }) => h(blocks.Source, { ...props, of, key: id }))
    })
  }

  function Description(props: { of?: ModuleExport; markdown?: string; children?: ReactNode }): ReactNode {
    const text = props.children ?? props.markdown
    if (typeof text === 'string') return h(blocks.Markdown, { children: text })
    const described = withDocgen(props.of)
    if (described !== props.of)
      return text ?? h(blocks.Markdown, { children: described.__docgenInfo.description ?? '' })
    return text ?? h(blocks.Description, isFirstStory(props.of) ? {} : props)
  }

  function Primary({ name, place, ...props }: StoryReference): ReactNode {
    const hasStories = useDocsContext(kit).componentStories().length > 0
    return useStories(kit, name || !(hasStories || props.of) ? [{ name, place }] : [], ([story]) =>
      story
        ? h(blocks.DocsStory, { of: story.moduleExport, expanded: false, withToolbar: true })
        : h(blocks.Primary, props),
    )
  }

  return {
    ArgsTable,
    Props: ArgsTable,
    Source,
    Description,
    Primary,
    CURRENT_SELECTION: '.',
    SourceState: { OPEN: 'open', CLOSED: 'closed', NONE: 'none' },
  }
}
