import { bundle, storyProject } from '../support/bundle'

test('a story file is four modules, with none that only re-exports another', async () => {
  const project = storyProject({
    'src/A.stories.vue':
      '<script setup>\nconst n = 1\n</script>\n<template><Story>{{ n }}</Story></template>',
  })
  const built = await bundle(project, ['src/A.stories.vue'], { stories: true, mode: 'development' })
  expect(built.errors).toEqual([])
  const ids = built.outputOf('src/A.stories.vue').match(/^\/\*\*\*\/ ".*A\.stories\.vue.*"/gm)
  // The CSF module is the entry, and has no id.
  expect(ids?.map((id) => /type=\w+|#sfc/.exec(id)?.[0]).sort()).toEqual([
    '#sfc',
    'type=script',
    'type=template',
  ])
})
