// The entry of the prebuilt file with the editor of a docs page. It is the panel's editor, with a React of its own: a
// page's React and theme are in the project's bundle, out of a prebuilt file's reach.
import { ThemeProvider, type Theme } from '@storybook/theming'
import React from 'react'
import { createRoot } from 'react-dom/client'
import type { OpenPageEditor } from '../../contract/editing'
import { PageEditorView } from './PageEditorView'

/** The colours and fonts of Storybook's two themes, which the build writes in. */
declare const THEMES: Record<'light' | 'dark', Theme>

export const openPageEditor: OpenPageEditor = ({ container, button, ...story }) => {
  const root = createRoot(container)
  const theme = THEMES[isDark(container.parentElement!) ? 'dark' : 'light']
  let presses = 0
  const render = () =>
    root.render(
      <ThemeProvider theme={theme}>
        <PageEditorView story={story} button={button} presses={presses} />
      </ThemeProvider>,
    )
  const closing = new AbortController()
  function close(): void {
    closing.abort()
    root.unmount()
  }
  // The manager's store of edits outlives this page, and must not keep its listeners.
  addEventListener('pagehide', ({ persisted }) => persisted || close(), closing)
  render()
  return { start: () => (presses++, render()), close }
}

/** A page may get its theme from a parameter, a container or an addon. Its colour tells in each case. */
function isDark(canvas: Element): boolean {
  const [red = 255, green = 255, blue = 255, alpha = 1] =
    getComputedStyle(canvas)
      .backgroundColor.match(/[\d.]+/g)
      ?.map(Number) ?? []
  return alpha > 0.5 && red + green + blue < 384
}
