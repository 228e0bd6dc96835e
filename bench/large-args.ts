import type { Tab } from '../__tests__/support/tab'
import { buildStorybook } from '../__tests__/support/storybook'
import type { VariantName } from './projects'
import { inTurn, median, ratio, type Row } from './report'
import type { Run } from './run'
import { withBuild } from './static-build'

const SIZES = [1_000, 10_000, 100_000]
const RENDERS_PER_ROUND = 3

/** A named list, and a second one of the same length that the printer must tell from it. */
const storyFile = (size: number) => `import List from './List.vue'
import { makeRows } from './rows'

export default { title: 'Rows${size}', component: List }

const rows = makeRows(${size})
export const Empty = { args: { items: [] } }
export const Named = { args: { items: rows } }
export const Second = { args: { items: makeRows(${size}).reverse() } }
`

const FILES = {
  'src/List.vue': `<script setup>
defineProps({ items: Array })
</script>

<template><p>{{ items.length }} rows</p></template>
`,
  'src/rows.ts': `export const makeRows = (length: number) =>
  Array.from({ length }, (_, id) => ({ id, name: 'Person ' + id, tags: ['a', 'b'] }))
`,
  ...Object.fromEntries(SIZES.map((size) => [`src/Rows${size}.stories.ts`, storyFile(size)])),
}

/** Runs in the preview. The milliseconds from an event until its answer has come and the page is idle again. */
function timeOf({ event, payload, answer }: { event: string; payload?: object; answer: string }) {
  const channel = Reflect.get(window, '__STORYBOOK_ADDONS_CHANNEL__')
  const start = performance.now()
  return new Promise<number>((resolve) => {
    channel.once(answer, () => setTimeout(() => resolve(performance.now() - start)))
    channel.emit(event, payload)
  })
}

async function measure(tab: Tab, size: number, hasAddon: boolean) {
  const show = (name: string) => {
    const payload = { storyId: `rows${size}--${name}`, viewMode: 'story' }
    return tab.page.evaluate(timeOf, { event: 'setCurrentStory', payload, answer: 'storyFinished' })
  }
  await tab.openPreview(`rows${size}--empty`)
  await tab.show(`rows${size}--empty`)
  const [renders, usages] = [[] as number[], [] as number[]]
  while (renders.length < RENDERS_PER_ROUND) {
    renders.push(await show('second'))
    await tab.canvas.getByText(`${size} rows`).waitFor()
    if (hasAddon)
      usages.push(await tab.page.evaluate(timeOf, { event: 'vue-sfc/request', answer: 'vue-sfc/source' }))
    await show('empty')
  }
  return { render: median(renders), usage: median(usages) }
}

/** What a story with many rows in its args costs with no code view open, and what its Usage costs. */
export async function largeArgs({ projects, rounds, browser }: Run): Promise<Row[]> {
  async function built(variant: VariantName) {
    const project = (await projects.create('vite-11', variant, 0)).write(FILES)
    await buildStorybook(project, { node: project.node })
    return project
  }
  const [csf, stock] = [await built('csf'), await built('stock')]
  const rows: Row[] = []
  for (const size of SIZES) {
    const { ours, theirs } = await inTurn(rounds, {
      ours: () => withBuild(browser, csf, (tab) => measure(tab, size, true)),
      theirs: () => withBuild(browser, stock, (tab) => measure(tab, size, false)),
    })
    const baseline = theirs.map((it) => it.render)
    const story = `a story with ${size.toLocaleString('en')} rows in its args`
    rows.push(
      ratio(`showing ${story}`, 'no addon', [ours.map((it) => it.render), baseline], 'ms'),
      ratio('printing its Usage', 'showing it with no addon', [ours.map((it) => it.usage), baseline], 'ms'),
    )
  }
  return rows
}
