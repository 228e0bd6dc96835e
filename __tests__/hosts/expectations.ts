import type { Locator } from 'playwright-core'
import { eventually } from '../support/eventually'
import { expectText, expectToHold } from '../support/expect-text'
import type { Tab } from '../support/tab'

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
