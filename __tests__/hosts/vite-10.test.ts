import { mainConfig } from '../support/project'
import { STARTUP_TIMEOUT } from '../support/storybook'
import { splitManifestSuite } from './check-suite'
import { cliSuite } from './cli-suite'
import { controlsSuite } from './controls-suite'
import { partsLoadedByBuild } from './lazy-chunks'
import { manifestSuite } from './manifest-suite'
import { useHost } from './use-host'

// This host turns on `experimentalDocgenServer`.
const built = useHost({ name: 'vite-10', layers: ['tickets'], manager: 'npm' })

controlsSuite(built, { hasDocgenServer: true })
// With that server, this version's renderer does not know which args of a CSF story are slots.
manifestSuite(built, { fillsSlotsOfCsf: false })
splitManifestSuite(built)
cliSuite(built)

test(
  "a build of plain CSF, with Storybook's own docgen, loads no code for prose, story files or full docgen",
  async () => {
    const { host } = built
    for (const folder of ['src', '.storybook']) host.remove(folder)
    host.write({
      '.storybook/main.js': mainConfig({
        framework: '@storybook/vue3-vite',
        addons: ['storybook-addon-vue-sfc'],
      }),
      'src/Tag.vue': `<script setup>
defineProps({ /** What it says. */ label: String })
</script>
<template><b>{{ label }}</b></template>`,
      'src/Tag.stories.js': `import Tag from './Tag.vue'
export default { component: Tag }
export const Plain = { render: () => ({ components: { Tag }, template: '<Tag label="New" />' }) }`,
    })
    expect(await partsLoadedByBuild(host)).toEqual(['CSF compiler', 'script docgen'])
  },
  STARTUP_TIMEOUT,
)
