import { bundle, storyProject } from '../support/bundle'

const FILE = 'Saved.stories.vue'

// Saves the story file again, with the next number, whenever webpack has built a module.
const main = `const { readFileSync, writeFileSync } = require('node:fs')
const save = () => writeFileSync('${FILE}', readFileSync('${FILE}', 'utf8').replace(/(?<=Save-)\\d+/g, (it) => +it + 1))
const keepSaving = (compiler) => compiler.hooks.compilation.tap('Save', ({ hooks }) => hooks.succeedModule.tap('Save', save))
module.exports = {
  stories: ['../*.stories.vue'],
  addons: ['storybook-addon-vue-sfc'],
  webpackFinal: (config) => ({ ...config, plugins: [...config.plugins, keepSaving] }),
}`

test('all modules of one build come from the same text of a story file that is saved meanwhile', async () => {
  const project = storyProject({
    '.storybook/main.js': main,
    [FILE]: `<script setup>const word = 'Save-0'</script>
      <template><Story title="One">Save-0 {{ word }}</Story></template>`,
  })
  const { errors, outputOf } = await bundle(project, [FILE], { stories: true })
  expect(errors).toEqual([])
  expect(project.read(FILE)).not.toContain('Save-0')
  expect(new Set(outputOf(FILE).match(/Save-\d+/g))).toEqual(new Set(['Save-0']))
})
