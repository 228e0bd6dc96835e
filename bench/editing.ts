import { ExampleEditor } from '../__tests__/support/example-editor'
import { serveFolder } from '../__tests__/support/static-server'
import { Tab } from '../__tests__/support/tab'
import { TYPING_PAUSE_MILLISECONDS } from '../contract/editing'
import { median, type Row } from './report'
import type { Run } from './run'
import { build, OUTPUT } from './static-build'

const KEYS_PER_ROUND = 9

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n')

/** 100 lines, with TypeScript, 31 components and scoped styles. The cursor ends up in the last line's text. */
const EXAMPLE = `<script setup lang="ts">
import { computed, ref } from 'vue'
import Card0 from './Card0.vue'
${times(15, (n) => `const count${n} = ref<number>(${n})\nconst label${n} = computed(() => \`Card \${count${n}.value}\`)`)}
</script>
<style scoped>
${times(31, (n) => `.row${n} { margin-left: ${n}px; order: v-bind(count${n % 15}); }`)}
</style>
<template>
${times(31, (n) => `  <Card0 class="row${n}" :label="label${n % 15}" @click="count${n % 15}++" />`)}
Typed:</template>`

/** The time from a key in the panel's editor until the canvas has changed, in a static build. */
export async function editing({ projects, rounds, browser }: Run): Promise<Row[]> {
  const project = await projects.create('vite-11', 'storiesVue')
  await build(project)
  const site = await serveFolder(project.path(OUTPUT))
  const tab = await new Tab(await browser.newPage(), site.url).openStory('bench-card0--plain')
  try {
    const editor = await new ExampleEditor(tab.panel).open()
    await editor.fill(EXAMPLE)
    await tab.canvas.getByText('Typed:').waitFor()
    for (let left = '</template>'.length; left > 0; left--) await editor.field.press('ArrowLeft')

    let typed = 'Typed:'
    const results: number[] = []
    while (results.length < rounds) {
      const delays: number[] = []
      while (delays.length < KEYS_PER_ROUND) {
        const measured = await tab.page.evaluateHandle(delayUntilShown, (typed += 'x'))
        await editor.field.press('x')
        delays.push(await measured.evaluate(({ delay }) => delay))
      }
      results.push(median(delays) - TYPING_PAUSE_MILLISECONDS)
    }
    const measure = 'from a key to the canvas for an SFC of 100 lines, in ms'
    return [
      {
        measure,
        against: '',
        results,
        detail: `plus a pause of ${TYPING_PAUSE_MILLISECONDS} ms`,
      },
    ]
  } finally {
    await Promise.all([tab.page.close(), site.stop()])
  }
}

/** Runs in the manager. The delay is from the next key until the canvas holds `text`, and has been laid out. */
function delayUntilShown(text: string) {
  const canvas = document.querySelector('iframe')!.contentDocument!.getElementById('storybook-root')!
  let pressedAt = 0
  addEventListener('keydown', ({ timeStamp }) => (pressedAt = timeStamp), { capture: true, once: true })
  const delay = new Promise<number>((resolve) => {
    const observer = new MutationObserver(() => {
      // Reading `innerText` makes the browser lay the page out.
      if (!canvas.innerText.includes(text)) return
      observer.disconnect()
      resolve(performance.now() - pressedAt)
    })
    observer.observe(canvas, { childList: true, characterData: true, subtree: true })
  })
  return { delay }
}
