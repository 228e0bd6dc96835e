import type { ComponentProps, ReactElement, ReactNode } from 'react'
import type { PreparedStory } from 'storybook/internal/types'
import { useStories, type StoryReference } from './find-story'
import { useDocsContext, type HostBlocks, type Kit } from './kit'

interface StoryProps extends StoryReference {
  inline?: boolean
  height?: string
  autoplay?: boolean
}

type HostCanvasProps = ComponentProps<HostBlocks['Canvas']>

/** Storybook's own props, and those of Storybook 6. */
type CanvasProps = HostCanvasProps & {
  children?: ReactNode
  withSource?: 'open' | 'closed' | 'none'
  mdxSource?: string
  isExpanded?: boolean
  isColumn?: boolean
  columns?: number
}

const SOURCE_STATES = { open: 'shown', closed: 'hidden', none: 'none' } as const
const FRAME = { margin: '25px 0 40px', padding: '30px 20px', border: '1px solid #8883', borderRadius: 4 }

/** `<Story>`, and a `<Canvas>` that can hold stories and other content, as that of Storybook 6 could. */
export function canvasBlocks(kit: Kit) {
  const { React, blocks } = kit
  const h = React.createElement

  function Story({ inline, height, autoplay, ...reference }: StoryProps): ReactNode {
    return useStories(kit, [reference], ([story]) => {
      const { inlineStories, iframeHeight } = story!.parameters.docs ?? {}
      inline ??= inlineStories
      height ??= inline === false ? iframeHeight : undefined
      return h(blocks.Story, { of: story!.moduleExport, inline, height, autoplay })
    })
  }

  function referencesIn(children: ReactNode): StoryReference[] {
    return React.Children.toArray(children).flatMap((child) => {
      if (!React.isValidElement<StoryProps & { children?: ReactNode }>(child)) return []
      return child.type === Story ? child.props : referencesIn(child.props.children)
    })
  }

  function Canvas({ withSource, isExpanded, mdxSource, ...rest }: CanvasProps): ReactNode {
    const { children, isColumn, columns, ...props } = rest
    const state = withSource ?? (isExpanded ? 'open' : undefined)
    const code = mdxSource && decoded(mdxSource)
    if (state) props.sourceState ??= SOURCE_STATES[state]
    if (code) props.source ??= { code }

    const references = referencesIn(children)
    return useStories(kit, references, (stories) => {
      if (children === undefined) return h(blocks.Canvas, props)
      if (stories.length > 0)
        return h(Frame, { key: stories.length, stories, props, isColumn, columns }, children)
      const source = code && state !== 'none' && h(blocks.Source, { code, language: 'html' })
      return h('div', { className: 'sbdocs sbdocs-preview sb-unstyled', style: FRAME }, children, source)
    })
  }

  type FrameProps = { stories: PreparedStory[]; props: HostCanvasProps } & Pick<
    CanvasProps,
    'children' | 'isColumn' | 'columns'
  >

  /** Storybook's Canvas takes one story, and the frame that it draws is not exported. This fills that frame anew. */
  function Frame({ stories, props, children, ...layout }: FrameProps): ReactNode {
    const context = useDocsContext(kit)
    const snippets = React.useContext(blocks.SourceContext)
    const codes = stories.map(
      ({ moduleExport: of }) => blocks.useSourceProps({ ...props.source, of }, context, snippets).code,
    )
    const source = { ...props.source, ...(stories.length > 1 && { code: [...new Set(codes)].join('\n') }) }
    const oldState: CanvasProps['withSource'] = stories[0]!.parameters.docs?.source?.state
    if (oldState) props = { sourceState: SOURCE_STATES[oldState], ...props }
    let element: ReactElement = h(blocks.Canvas, { ...props, of: stories[0]!.moduleExport, source })
    while (typeof element.type === 'function' && !('withSource' in element.props)) {
      element = (element.type as (props: unknown) => ReactElement)(element.props)
    }
    // A project can put a Canvas of its own in the place of Storybook's.
    if (!('withSource' in element.props)) {
      return stories.map(({ id, moduleExport: of }) => h(blocks.Canvas, { ...props, of, key: id }))
    }
    const content = React.Children.toArray(children).filter((it) => typeof it !== 'string' || it.trim())
    return React.cloneElement(element, layout, ...content)
  }

  return { Story, Canvas, Preview: Canvas }
}

/** Storybook 6 wanted this text URI-encoded. */
function decoded(text: string): string {
  try {
    return decodeURI(text)
  } catch {
    return text
  }
}
