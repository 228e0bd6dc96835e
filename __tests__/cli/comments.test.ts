import { commentNotes } from '../../cli/convert/comments'
import { readVueStories } from '../../compiler/emit/story-file'
import { SourceText } from '../../compiler/text/source-text'
import { inGit, migrate } from '../support/migrate'
import { createProject } from '../support/project'

/** The new file without its indentation, the report's notes, and the descriptions that readers get. */
async function convert(file: string, code: string, ...args: string[]) {
  const project = inGit(createProject({ [`src/${file}`]: code }))
  const { output } = await migrate(project, '--write', ...args)
  expect(output).toContain('Converted 1 of 1')
  const text = project.read('src/A.stories.vue')
  const built = readVueStories(new SourceText('A.stories.vue', text), { packageImports: {} }).build()
  return {
    text: text.replace(/^ +/gm, ''),
    indented: text,
    notes: output.match(/(?<=\.(?:ts|vue)):\d+(?: {2}“.*|$)|(?:Left out a|This) comment.*/gm) ?? [],
    descriptions: [built, ...built.stories].flatMap(({ description }) => description ?? []),
  }
}

test('from CSF, each comment stays by its code, or by its story where that code is gone', async () => {
  const { text, indented, notes, descriptions } = await convert(
    'A.stories.ts',
    `import Tag from './Tag.vue'
/** All tags. */
export default {
  title: 'Tag', // in the sitemap
  // The real one.
  component: Tag,
}
/** A number. */
export const One = {
  // @ts-expect-error a number on purpose
  args: { text: 1 },
  parameters: { wide: true }, // TODO
  // render: () => ({
  //   template: '<p />',
  // }),
}
export const Two = () => ({
  components: { Tag }, // TODO
  // eslint-disable-next-line quotes
  template: /* html */ "<!-- in the markup --><Tag />",
})
// Set late.
Two.args = { text: 'b' }
`,
  )
  for (const part of [
    "title: 'Tag', // in the sitemap\n// The real one.\ncomponent: Tag,",
    '// @ts-expect-error a number on purpose\nconst oneArgs = { text: 1 }',
    'const oneParameters = { wide: true } // TODO',
    "// Set late.\nconst twoArgs = { text: 'b' }",
    '<!-- TODO -->\n\n<Story\nv-slot="{}"\ntitle="Two"',
    '<!-- in the markup --><Tag />',
  ])
    expect(text).toContain(part)
  expect(indented).toContain("      render: () => ({\n        template: '<p />',\n      }),\n    -->\n\n")
  expect(notes).toEqual([
    'Left out a comment.',
    ':19  “eslint-disable-next-line quotes”',
    'This comment has no place by its code, so it now stands above a story.',
    ':13',
    ':18',
  ])
  expect(descriptions).toEqual(['All tags.', 'A number.'])
})

test.each([
  ["const text = ref('a')", 'text', "// Fits a phone.\ntext: 'a', // in English"],
  ["const state = reactive({ text: 'a' })", 'state.text', "// Fits a phone.\n{ text: 'a' } // in English\n"],
])(
  'from Histoire, comments follow %s and its control, and none becomes a description',
  async (declaration, model, args) => {
    const { text, notes, descriptions } = await convert(
      'A.story.vue',
      `<script setup>
import { reactive, ref } from 'vue'
// Fits a phone.
${declaration} // in English
</script>
<template>
  <!-- Owned by the "forms" team. -->
  <Story :layout="{ type: 'grid' /* two columns */ }">
    <template #controls>
      <!-- As in the "design". -->
      <HstText v-model="${model}" />
      <!-- For testers. -->
      <button>Reset</button>
    </template>
    <!-- TODO: drop -->
    <!-- eslint-disable-next-line -->
    <Variant title="One">{{ ${model} }}</Variant>
  </Story>
</template>
<docs>
<!-- A draft. -->
</docs>`,
      '--from',
      'histoire',
    )
    for (const part of [
      args,
      "// As in the &quot;design&quot;.\ntext: { control: 'text' }",
      '<!-- Owned by the "forms" team. -->\n\n<Stories',
      '<!-- TODO: drop -->\n\n<!-- eslint-disable-next-line -->\n<Story',
    ])
      expect(text).toContain(part)
    expect(notes).toEqual(['Left out a comment.', ':8  “two columns”', ':12  “For testers.”'])
    expect(descriptions).toEqual([])
  },
)

test('the report names a comment that has become a description', () => {
  const [old, made] = ['A.story.vue', 'A.stories.vue'].map(
    (it) => new SourceText(it, '<template>\n<!-- TODO --></template>'),
  )
  expect(commentNotes(old!, made!, { before: [], after: ['TODO'] })).toMatchObject([
    { line: 2, subject: '“TODO”', text: expect.stringContaining('is now a description') },
  ])
})
