import { bundle, storyProject } from '../support/bundle'

// Writes down the files on which webpack's answer to each request depends.
const main = `const { writeFileSync } = require('node:fs')
const found = {}
function record(compiler) {
  compiler.hooks.normalModuleFactory.tap('Record', ({ hooks }) =>
    hooks.afterResolve.tap('Record', ({ request, fileDependencies }) => void (found[request] = [...fileDependencies])))
  compiler.hooks.done.tap('Record', () => writeFileSync('found.json', JSON.stringify(found)))
}
module.exports = {
  stories: ['../src/*.stories.vue'],
  addons: ['storybook-addon-vue-sfc'],
  webpackFinal: (config) => ({ ...config, plugins: [...config.plugins, record] }),
}`

test("a change in a story file's folder does not make webpack look for its SFC and its blocks again", async () => {
  const project = storyProject({
    '.storybook/main.js': main,
    'src/A.stories.vue': '<script setup>const n = 1</script><template><Story>{{ n }}</Story></template>',
  })
  expect((await bundle(project, ['src/A.stories.vue'], { stories: true })).errors).toEqual([])
  const found = Object.entries<string[]>(JSON.parse(project.read('found.json')))
  const hasFolder = found
    .filter(([request]) => request.includes('A.stories.vue'))
    .map(([request, files]) => [
      /type=\w+|#sfc/.exec(request)?.[0] ?? 'CSF',
      files.includes(project.path('src')),
    ])
  expect(Object.fromEntries(hasFolder)).toEqual({
    CSF: true,
    '#sfc': false,
    'type=script': false,
    'type=template': false,
  })
})
