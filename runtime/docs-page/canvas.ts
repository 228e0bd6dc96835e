import type { ComponentProps, ReactNode } from 'react'
import type { PreparedStory } from 'storybook/internal/types'
import { useStories, type StoryReference } from './find-story'
import { useDocsContext, withEmptyStory } from '../storybook/docs-context'
import type { StorybookBlocks, Kit } from './kit'

interface StoryProps extends StoryReference {
  inline?: boolean
  height?: string
  autoplay?: boolean
}

type StorybookCanvasProps = ComponentProps<StorybookBlocks['Canvas']>

/** Storybook's own props, and those of Storybook 6. */
type CanvasProps = StorybookCanvasProps & {
  children?: ReactNode
  withSource?: 'open' | 'closed' | 'none'
  mdxSource?: string
  isExpanded?: boolean
  isColumn?: boolean
  columns?: number
}

const SOURCE_STATES = { open: 'shown', closed: 'hidden', none: 'none' } as const
const PLAIN_FRAME_STYLE = {
  margin: '25px 0 40px',
  padding: '30px 20px',
  border: '1px solid #8883',
  borderRadius: 4,
}

/** `<Story>`, and a `<Canvas>` that can hold stories and other content, as that of Storybook 6 could. */
export function canvasBlocks(kit: Kit) {
  const { React, blocks } = kit
  const h = React.createElement

  function Story({ inline, height, autoplay, ...reference }: StoryProps): ReactNode {
    return useStories(kit, [reference], ([story]) =>
      h(blocks.Story, { of: story!.moduleExport, ...displayOf(story!, { inline, height, autoplay }) }),
    )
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
    const code = mdxSource && decodeIfEncoded(mdxSource)
    if (state) props.sourceState ??= SOURCE_STATES[state]
    if (code) props.source ??= { code }

    const references = referencesIn(children)
    return useStories(kit, references, (stories) => {
      if (children === undefined) return h(blocks.Canvas, props)
      if (stories.length > 0)
        return h(StoriesCanvas, { key: stories.length, stories, props, isColumn, columns }, children)
      const source = code && state !== 'none' && h(blocks.Source, { code, language: 'html' })
      return h(
        'div',
        { className: 'sbdocs sbdocs-preview sb-unstyled', style: PLAIN_FRAME_STYLE },
        children,
        source,
      )
    })
  }

  type StoriesCanvasProps = CanvasProps & { stories: PreparedStory[]; props: StorybookCanvasProps }

  /** Storybook's Canvas around one story or several. "Show code" has the code of them all. */
  function StoriesCanvas({ stories, props, children, isColumn, columns }: StoriesCanvasProps): ReactNode {
    const first = stories[0]!
    const context = useDocsContext(kit)
    const snippets = React.useContext(blocks.SourceContext)
    const codes = stories.map(
      ({ moduleExport: of }) => blocks.useSourceProps({ ...props.source, of }, context, snippets).code,
    )
    const source = { ...props.source, ...(stories.length > 1 && { code: [...new Set(codes)].join('\n') }) }
    const oldState: CanvasProps['withSource'] = first.parameters.docs?.source?.state
    const canvas = {
      sourceState: oldState && SOURCE_STATES[oldState],
      ...props,
      of: first.moduleExport,
      source,
    }

    const items = React.Children.toArray(children).filter((it) => typeof it !== 'string' || it.trim())
    const [only] = items
    if (items.length === 1 && React.isValidElement<StoryProps>(only) && only.type === Story)
      return h(blocks.Canvas, { ...canvas, story: displayOf(first, only.props) })
    const layout = props.layout ?? first.parameters.layout ?? first.parameters.docs?.canvas?.layout
    const gap = layout === 'fullscreen' ? 0 : 10
    const style = itemStyle(gap, isColumn || items.length === 1, columns)
    const cells = items.map((item, key) => h('div', { key, style }, item))
    // The frame leaves the same gap around its content, and the negative margin takes that back.
    return h(FilledCanvas, { canvas, story: first }, h('div', { style: { margin: -gap } }, cells))
  }

  /**
   * Storybook's Canvas takes no children, and the frame that it draws is not exported. So we render it around an
   * empty story, and move an element of ours into that story's place. React goes on updating the moved element.
   */
  function FilledCanvas(props: { canvas: StorybookCanvasProps; story: PreparedStory; children?: ReactNode }) {
    const context = useDocsContext(kit)
    const content = React.useRef<HTMLDivElement>(null)
    const [isMoved, setMoved] = React.useState(false)
    const value = React.useMemo(() => {
      return withEmptyStory(context, props.story, (element) => {
        element.append(content.current!)
        setMoved(true)
      })
    }, [context, props.story])
    const canvas = h(blocks.Canvas, { ...props.canvas, story: { inline: true } })
    // The stories mount after the move, so that they can measure themselves. React removes only the hidden parent.
    const movable = h('div', { ref: content }, isMoved && props.children)
    return h(
      React.Fragment,
      null,
      h(blocks.DocsContext.Provider, { value }, canvas),
      h('div', { hidden: true }, movable),
    )
  }

  return { Story, Canvas, Preview: Canvas }
}

/** How a story is shown. A block's own props win over Storybook 6's parameters `inlineStories` and `iframeHeight`. */
function displayOf({ parameters: { docs } }: PreparedStory, props: StoryProps) {
  const { inline = docs?.inlineStories, height, autoplay } = props
  return { inline, height: height ?? (inline === false ? docs?.iframeHeight : undefined), autoplay }
}

/** Items stand side by side and wrap, in `columns` equal columns if that is given. */
const itemStyle = (gap: number, isColumn: boolean, columns = 1) => ({
  display: isColumn ? 'block' : 'inline-block',
  border: `${gap}px solid transparent`,
  maxWidth: isColumn ? undefined : `calc(100% - ${2 * gap}px)`,
  minWidth: columns > 1 ? `calc(100% / ${columns} - 20px)` : undefined,
})

/** Storybook 6 wanted `mdxSource` URI-encoded, but pages also have it as plain text. */
function decodeIfEncoded(text: string): string {
  try {
    return decodeURI(text)
  } catch {
    return text
  }
}
