import React, { useLayoutEffect, useRef, useState, type ReactNode } from 'react'

const PROBE_STYLE = { position: 'absolute', top: 0, left: 0, width: 1, height: 1 } as const

const hasArea = (element: Element) => element.clientWidth > 0 && element.clientHeight > 0

/**
 * Mounts the content of an addon's panel only while the reader can see it. A panel's `active` does not tell: newer
 * Storybooks set it on every panel and hide the others with CSS, and all keep it when the reader hides the whole area.
 */
export function WhileVisible({ children }: { children: ReactNode }) {
  const probe = useRef<HTMLDivElement>(null)
  const [isVisible, setVisible] = useState(false)
  useLayoutEffect(() => {
    const elements = [probe.current!, probe.current!.closest('#storybook-panel-root') ?? document.body]
    const measure = () => setVisible(elements.every(hasArea))
    const observer = new ResizeObserver(measure)
    for (const element of elements) observer.observe(element)
    measure()
    return () => observer.disconnect()
  }, [])
  return (
    <>
      <div ref={probe} style={PROBE_STYLE} />
      {isVisible && children}
    </>
  )
}
