import { useBrowser } from '../support/browser'
import { expectText, expectToHold } from '../support/expect-text'
import { serveFolder, type Site } from '../support/static-server'
import { STARTUP_TIMEOUT } from '../support/storybook'
import { tableRow } from './expectations'
import { Host, YARN } from './install'

const host = new Host({ name: 'yarn-11', layers: ['tickets'], manager: 'yarn' })
const openTab = useBrowser()
let site: Site
let output: string

beforeAll(async () => {
  await host.install()
  // Permissions do not stop root, but nobody can write below a file. `CACHE_DIR` moves Storybook's own cache.
  host.write({ 'node_modules/.cache': '' })
  const build = `${YARN} storybook build --quiet --disable-telemetry 2>&1`
  output = await host.run(build, { CACHE_DIR: host.path('.cache') })
  site = await serveFolder(host.path('storybook-static'))
}, 2 * STARTUP_TIMEOUT)

afterAll(async () => {
  await site?.stop()
  host.discard()
})

test("under Yarn's Plug'n'Play, each format renders and has Usage", async () => {
  expect(host.read('.pnp.cjs')).toContain('storybook-addon-vue-sfc')
  const tab = await (await openTab(site)).openStory('kit-badge--with-state')
  await expectText(tab.canvas.locator('.counter'), '0 clicks')
  await expectToHold(tab.panel.code, '{{ count }} {{ unit }}')
  await expectText((await tab.show('prose-notes--fenced')).canvas, 'From Markdown')
  await expectText((await tab.show('prose-guide--inline-sfc')).canvas, 'Inline 0')
  await tab.show('csf--counted')
  await expectToHold(tab.panel.code, 'const count = ref(1)')
})

test('where node_modules/.cache cannot be written, a build warns once and still has props tables', async () => {
  expect(output.match(/UNWRITABLE_CACHE/g)).toHaveLength(1)
  const tab = await (await openTab(site)).openPreview('tickets-sfc--docs')
  await expectToHold(tableRow(tab, 'destination'), 'Where the train goes.')
  await expectToHold(tableRow(tab, 'seat'), 'The reserved seat.')
})
