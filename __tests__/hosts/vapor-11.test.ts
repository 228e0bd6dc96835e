import { ExampleEditor } from '../support/example-editor'
import { expectText, expectToHold } from '../support/expect-text'
import { useHost } from './use-host'

// This host has the release candidate of Vue 3.6. Storybook's packages have ranges that leave it out, which npm warns of.
const built = useHost({ name: 'vapor-11', manager: 'npm', strictPeers: false })

test('runs a Vapor story of each kind, with state of its own', async () => {
  const tab = await (await built.open()).openPreview('steps--default')
  await expectText(tab.canvas, 'Go')
  const stories = {
    'steps--wired': ['Go 0', 'Go 1'],
    'steps--filled': ['Go on 0', 'Go on 1'],
    'steps--slot': ['Go 0', 'Go 1'],
    'steps--setup': ['Go Go 0 B', 'Go Go 2 B'],
    'steps--async': ['Go late 0', 'Go late 1'],
    'steps--size-m': ['Go M 0', 'Go M 1'],
    'steps-shared--first': ['Go shared 0', 'Go shared 1'],
    'bare--markup': ['Go bare', 'Go bare'],
    'page--fenced': ['Go 0', 'Go 1'],
    'csf--default': ['Go', 'Go'],
    'csf--sfc': ['Go 0', 'Go 1'],
  }
  for (const [id, [before, after]] of Object.entries(stories)) {
    await tab.show(id)
    await expectText(tab.canvas, before!)
    await tab.canvas.getByRole('button').click()
    await expectText(tab.canvas, after!)
  }
  await tab.show('steps--matrix')
  await expectText(tab.canvas.locator('tbody'), 'A B')
})

test('a setup follows Controls, and its Usage is a Vapor SFC that can be edited', async () => {
  const tab = await (await built.open()).openStory('steps--setup')
  await expectText(tab.canvas, 'Go Go 0 B')
  await tab.setArgs('steps--setup', { label: 'Run' })
  await expectText(tab.canvas, 'Run Run 0 B')
  await expectToHold(tab.panel.code, '<StepButton label="Run" @step="count++" />')
  expect(await tab.panel.text()).toMatch(/^<script setup vapor>/)

  const editor = await new ExampleEditor(tab.panel).open()
  // Only a Vapor component renders with no instance.
  await editor.replace(" } from 'vue'", ", getCurrentInstance } from 'vue'")
  await editor.replace('* 2', '* 5 + (getCurrentInstance() ? 0 : 1)')
  await expectText(tab.canvas, 'Run Run 1 B')
  await tab.canvas.getByRole('button').click()
  await expectText(tab.canvas, 'Run Run 6 B')

  await editor.replace('const count = ref(0)', "const count = ref(0)\nthrow new Error('Out of steps')")
  await expectToHold(editor.error, 'Out of steps')
  await expectToHold(tab.canvas, 'Run Run')
})
