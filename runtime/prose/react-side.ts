// The React element of a Vue tag: an empty element that Vue fills, and a portal for each React child that Vue shows.
import type { Context, ReactNode } from 'react'
import type { Component } from 'vue'
import { alertOf } from '../docs-page/guard'
import type { Island, Islands } from './islands'
import { NO_BOX, type PageKit, type Props } from './kit'
import { islandsOfPage } from './page-app'

/** Inside a React child of a Vue component, the list that lets a further Vue component inject from that one. */
let Around: Context<Islands | undefined> | undefined

let Boundary: ReturnType<typeof boundaryOf> | undefined

/** A portal renders after the page has, so its error would empty the page, with no word from Storybook. */
const boundaryOf = ({ React }: PageKit) =>
  class extends React.Component<{ island: Island; children?: ReactNode }> {
    override state = { hasFailed: false }
    static getDerivedStateFromError = () => ({ hasFailed: true })
    override componentDidCatch = (error: unknown) => this.props.island.fail(error)
    override render = () => (this.state.hasFailed ? null : this.props.children)
  }

interface IslandProps {
  kit: PageKit
  component: Component
  props: Props
}

export function VueIsland({ kit, component, props }: IslandProps): ReactNode {
  const { createContext, createElement, useContext, useLayoutEffect, useReducer, useRef, useState } =
    kit.React
  const { Provider } = (Around ??= createContext<Islands | undefined>(undefined))
  Boundary ??= boundaryOf(kit)
  const around = useContext(Around)
  const element = useRef<HTMLElement>(null)
  const [island, setIsland] = useState<Island>()
  const [, update] = useReducer((count: number) => count + 1, 0)

  useLayoutEffect(() => {
    takeStyleOfProse(element.current!)
    const islands = around ?? islandsOfPage()
    const taken = islands.take(kit, component, props, element.current!, update)
    setIsland(taken)
    return () => islands.release(taken)
  }, [around])
  useLayoutEffect(() => island?.receive(props), [island, props])

  const portals = Array.from(island?.reactParts ?? [], ([key, { node, container, islands }]) =>
    kit.createPortal(
      createElement(Provider, { value: islands }, createElement(Boundary!, { island: island! }, node)),
      container,
      key,
    ),
  )
  return createElement(
    kit.React.Fragment,
    null,
    // The class keeps the page's rules for each `div` and `span` from overriding the component's own.
    createElement('span', { ref: element, className: 'sb-unstyled', style: NO_BOX }),
    portals,
    island?.error && alertOf(kit, island.error),
  )
}

/** A docs page sets its font and colour on each paragraph, so a component between two would inherit neither. */
function takeStyleOfProse(element: HTMLElement): void {
  if (element.parentElement!.closest('p, li, td, th, h1, h2, h3, h4, h5, h6, .sb-unstyled')) return
  const paragraph = document.createElement('p')
  element.before(paragraph)
  const { color, fontFamily, fontSize } = getComputedStyle(paragraph)
  Object.assign(element.style, { color, fontFamily, fontSize })
  paragraph.remove()
}
