import { JSDOM } from 'jsdom'
import type { App } from 'vue'
import { keepOneAppPerElement } from '../../runtime/storybook/one-app-per-element'

test('an app that is mounted over another replaces it, and outlasts a late unmount of that one', async () => {
  const { window } = new JSDOM('<div></div>')
  const { document, Element, SVGElement } = window
  // Vue looks for the document when it is loaded.
  Object.assign(globalThis, { window, document, Element, SVGElement })
  const { createApp, h } = await import('vue')
  const canvas = document.querySelector('div')!
  keepOneAppPerElement()

  function mountStory(text: string): App {
    const app = createApp(() => [h('b', text), h('i', '!')])
    for (const setup of Reflect.get(globalThis, 'PLUGINS_SETUP_FUNCTIONS')) setup(app)
    app.mount(canvas)
    return app
  }
  const [older, newer] = [mountStory('older'), mountStory('newer')]
  older.unmount()
  expect(canvas.textContent).toBe('newer!')
  newer.unmount()
  expect(canvas.textContent).toBe('')
})
