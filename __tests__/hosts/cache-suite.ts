import { rmSync } from 'node:fs'
import { createProject } from '../support/project'
import { serveBuild, STARTUP_TIMEOUT } from '../support/storybook'
import type { BuiltHost } from './use-host'

const FILES = {
  '.storybook/main.mjs': `export default {
  framework: { name: 'storybook-addon-vue-sfc/framework', options: { builder: { fsCache: true } } },
  stories: ['../src/*.stories.vue'],
  webpackFinal(config) {
    const word = 'old-main'
    const rule = config.module.rules.find((it) => it?.test?.source === '\\\\.vue$' && !it.enforce)
    const putWord = (node) => void (node.content === 'WORD' && (node.content = word))
    rule.options.compilerOptions = { comments: process.env.COMMENTS === 'yes', nodeTransforms: [putWord] }
    return config
  },
}`,
  'src/props.ts': 'export interface Props { oldProp?: string }',
  'src/Note.vue': '<template><i>old-component</i></template>',
  'src/Typed.vue': `<script setup lang="ts">
import type { Props } from './props'
defineProps<Props>()
</script>
<template><i>{{ Object.keys($props).join() }}</i></template>`,
  // Each thing that changes has a file of its own, so that no change has another's module compiled again.
  'src/Env.vue':
    '<script setup>const word = process.env.STORYBOOK_WORD</script><template><i>{{ word }}</i></template>',
  'src/Options.vue': '<template><p><i>WORD</i><!--kept--></p></template>',
  'src/Cached.stories.vue': `<script setup>
import Env from './Env.vue'
import Note from './Note.vue'
import Options from './Options.vue'
import Typed from './Typed.vue'
</script>
<template><Story title="All"><i>old-story</i><Note /><Typed /><Env /><Options /></Story></template>`,
}

/** Each build of our framework starts from the cache that the one before it has left. */
export function cacheSuite({ host, openTab }: BuiltHost): void {
  test(
    'a build with fsCache shows every change since the last build',
    async () => {
      const project = createProject(FILES, host.root)
      async function shown(env: Record<string, string>) {
        const site = await serveBuild(project, { node: host.node, env })
        try {
          const { canvas } = await (await openTab(site)).openPreview('cached--all')
          await canvas.locator('i').first().waitFor()
          const comments = (await canvas.innerHTML()).match(/<!--\w+-->/g) ?? []
          return [...(await canvas.locator('i').allTextContents()), ...comments].join(' ')
        } finally {
          await site.stop()
        }
      }
      try {
        expect(await shown({ STORYBOOK_WORD: 'old-env' })).toBe(
          'old-story old-component oldProp old-env old-main',
        )

        for (const file of ['Cached.stories.vue', 'Note.vue', 'props.ts'])
          project.edit(`src/${file}`, 'old', 'new')
        expect(await shown({ STORYBOOK_WORD: 'new-env' })).toBe(
          'new-story new-component newProp new-env old-main',
        )

        project.edit('.storybook/main.mjs', 'old', 'new')
        expect(await shown({ STORYBOOK_WORD: 'new-env' })).toMatch(/ new-main$/)

        // A loader's option has changed, though no file has.
        expect(await shown({ STORYBOOK_WORD: 'new-env', COMMENTS: 'yes' })).toMatch(/ new-main <!--kept-->$/)
      } finally {
        rmSync(project.root, { recursive: true })
      }
    },
    STARTUP_TIMEOUT,
  )
}
