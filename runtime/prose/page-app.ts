import { createApp } from 'vue'
import { previewState } from '../storybook/preview-state'
import { setupFunctions } from '../storybook/vue-setup'
import { Islands } from './islands'

let current: { key: string; islands: Islands } | undefined

/** All Vue components in the prose of a page are in one app, which has what the preview's `setup()` gives to a story's. */
export function islandsOfPage(): Islands {
  const { entry, store } = previewState.docsPage ?? {}
  const context = {
    ...entry,
    viewMode: 'docs',
    args: {},
    globals: store?.userGlobals.get(),
    parameters: store?.projectAnnotations.parameters,
  }
  const setups = [...setupFunctions()]
  // A function that takes the context may pick a plugin's locale or theme from the globals, so it has to run again.
  const key = JSON.stringify([entry?.id, setups.some(({ length }) => length > 1) && context.globals])
  if (current?.key === key) return current.islands

  const app = createApp({ name: 'VueSfcPage', render: () => islands.render() })
  const islands: Islands = new Islands(() => {
    if (current?.islands === islands) current = undefined
    void mounted.then(() => app.unmount())
  })
  const mounted = Promise.all(setups.map(async (setup) => setup(app, context)))
    .catch((thrown) => islands.all.forEach((it) => it.fail(thrown)))
    .then(() => app.mount(document.createElement('div')))
  current = { key, islands }
  return islands
}
