import { rmSync } from 'node:fs'
import { brokenFiles, brokenFilesSuite } from '../support/broken-files-suite'
import { expectText } from '../support/expect-text'
import { createProject, mainConfig } from '../support/project'
import { buildStorybook, startDevServer, STARTUP_TIMEOUT, type DevServer } from '../support/storybook'
import type { Tab } from '../support/tab'
import type { BuiltHost } from './use-host'

/** Starts a dev server on a Vite host that has broken story files, and removes those files afterwards. */
export function brokenStartSuite({ host, openTab }: BuiltHost): void {
  describe('a dev server that starts with broken files', () => {
    const files = brokenFiles('@storybook/addon-docs/blocks')
    let server: DevServer
    let tab: Tab
    beforeAll(async () => {
      server = await startDevServer(host.write(files), { node: host.node })
      tab = await (await openTab(server, { keep: true })).openStory('sturdy--one')
      await expectText(tab.canvas, 'sturdy')
    }, STARTUP_TIMEOUT)
    afterAll(async () => {
      await server?.stop()
      for (const file of Object.keys(files)) host.remove(file)
    })
    brokenFilesSuite(() => ({ project: host, server, tab }))
  })

  test(
    "a build that fails names the user's files, and none that we generate",
    async () => {
      const files = {
        '.storybook/main.mjs': mainConfig({
          framework: '@storybook/vue3-vite',
          addons: ['@storybook/addon-docs', 'storybook-addon-vue-sfc'],
          features: { docgenServer: false },
        }),
        'vite.config.mjs': host.read('vite.config.ts'),
        'src/Else.stories.vue': '<template>\n  <Story title="One"><b v-else /></Story>\n</template>',
        'src/Fence.stories.md': "```vue story: One\n<script setup>\nimport './gone.js'\n</script>\n```",
        'src/Page.stories.mdx': "import Gone from './gone.jsx'\n\n<Gone />",
      }
      const project = createProject(files, host.root)
      const failure = await buildStorybook(project, { node: host.node }).catch(
        (error: Error) => error.message,
      )
      rmSync(project.root, { recursive: true })
      for (const name of ['Else.stories.vue:2', 'Fence.stories.md', 'Page.stories.mdx'])
        expect(failure).toContain(`src/${name}`)
      expect(failure).not.toMatch(/\.stories\.(vue|mdx?)[.?]\w/)
      // The builder knows only the line that the import has in compiled code.
      expect(failure).not.toContain('Fence.stories.md:1')
    },
    STARTUP_TIMEOUT,
  )
}
