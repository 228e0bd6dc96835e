import type { Locator } from 'playwright-core'
import { eventually } from '../support/eventually'
import { expectText, expectToHold } from '../support/expect-text'
import type { Tab } from '../support/tab'
import type { Host } from './install'

export const badgeUsage = (attributes: string) => `<script setup lang="ts">
import UiBadge from './kit/UiBadge.vue'
</script>

<template>
  <UiBadge ${attributes} />
</template>
`

/** Storybook's code views drop the final newline. */
export const expectShown = (code: Locator, text: string) =>
  eventually(async () => expect((await code.textContent())?.trim()).toBe(text.trim()))

export const expectDot = (image: Locator) =>
  eventually(async () => expect(await image.evaluate((it: HTMLImageElement) => it.naturalWidth)).toBe(12))

/** A row of a docs page's table, by the name in its first cell. */
export const tableRow = (tab: Tab, name: string) =>
  tab.docs
    .locator('.docblock-argstable-body tr')
    .filter({ has: tab.preview.locator('td:first-child').getByText(name, { exact: true }) })

export async function expectFactoryStory(tab: Tab): Promise<void> {
  await tab.openStory('factory--made')
  await expectText(tab.canvas, 'Hello factory')
  await expectToHold(tab.panel.code, '<p class="greeting">Hello')
  await tab.selectPanel('Controls')
  await tab.control('who').locator('textarea').fill('again')
  await expectText(tab.canvas, 'Hello again')
}

/** Checks the preview and the factory's stories, with a type for SFCs that has a required prop. */
export async function expectFactoryTypes(host: Host): Promise<void> {
  host.write({
    '.storybook/sfc.d.ts': `declare module '*.vue' {
  const component: import('vue').DefineComponent<{ label: string; who?: string }>
  export default component
}`,
    '.storybook/factories.json':
      '{ "extends": "../tsconfig.json", "include": ["preview.ts", "sfc.d.ts", "../src/Factory.stories.ts"] }',
  })
  expect(await host.run('npx tsc --noEmit -p .storybook/factories.json')).toBe('')
}
