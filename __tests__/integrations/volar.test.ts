import {
  createVueLanguagePlugin,
  forEachEmbeddedCode,
  getDefaultCompilerOptions,
  SourceMap,
} from '@vue/language-core'
import ts from 'typescript'
import plugin from '../../integrations/volar'

const FILE = '/project/Button.stories.vue'

const TEXT = `<script setup lang="ts">
import Button from './Button.vue'
const base = { label: 'Save' }
const sizes = ['small', 'large']
defineMeta<typeof Button>({ component: Button, args: { ...base } })
</script>

<template>
  <Stories :arg-types="{ gap: {} }">
    <Story title="Button" v-slot="{ args }">{{ args.label }}</Story>
    <Chapter title="Sizes">
      <Story v-for="size in sizes" :key="size" :title="size" :args="{ size }" />
    </Chapter>
    <Story title="3 of a kind" />
  </Stories>
</template>
`
const EXPORTS = ['Button', 'SizesSmall', 'SizesLarge', '_3OfAKind']

/** Volar with the plugin, as an editor runs it: one file that changes. */
function openEditor() {
  const options = { ...getDefaultCompilerOptions(), plugins: [plugin] }
  const language = createVueLanguagePlugin<string>(ts, {}, options, (id) => id)
  const context = { getAssociatedScript: () => undefined }
  let root: ReturnType<NonNullable<typeof language.createVirtualCode>>

  return (text: string) => {
    const snapshot = ts.ScriptSnapshot.fromString(text)
    root = root
      ? language.updateVirtualCode!(FILE, root, snapshot, context)
      : language.createVirtualCode!(FILE, 'vue', snapshot, context)
    const script = [...forEachEmbeddedCode(root!)].find(({ id }) => id.startsWith('script_'))!
    const code = script.snapshot.getText(0, script.snapshot.getLength())
    const { statements } = ts.createSourceFile('generated.ts', code, ts.ScriptTarget.Latest, true)
    const exports = statements
      .filter(ts.isExportDeclaration)
      .flatMap(({ exportClause }) => [...(exportClause as ts.NamedExports).elements])

    /** The text of the file to which the declaration of an export leads. */
    function definitionOf(name: string): string {
      const local = exports.find((it) => it.name.text === name)!.propertyName!.text
      const start = code.indexOf(`const ${local} `) + 'const '.length
      const [range] = new SourceMap(script.mappings).toSourceRange(start, start + local.length, true)
      return text.slice(range![0], range![1])
    }
    return { names: exports.map(({ name }) => name.text), definitionOf }
  }
}

test('exports each story under the name that the compiler gives it', () => {
  expect(openEditor()(TEXT).names).toEqual(EXPORTS)
})

test.each([
  ['LF', TEXT],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
])("leads from an export to its story's title, with %s line ends", (_, text) => {
  expect(openEditor()(text).definitionOf('_3OfAKind')).toBe('title="3 of a kind"')
})

test('keeps the exports while an edit is half-written, and follows it once it is whole', () => {
  const edit = openEditor()
  edit(TEXT)
  expect(edit(TEXT.replace('</Stories>', '<Story title="Ne</Stories>')).names).toEqual(EXPORTS)
  expect(edit(TEXT.replace('const base', 'const = \nconst base')).names).toEqual(EXPORTS)
  expect(edit(TEXT.replace('</Stories>', '<Story title="New" /></Stories>')).names).toEqual([
    ...EXPORTS,
    'New',
  ])
})

test('survives a file that is cut short, or that lacks a character', () => {
  const edit = openEditor()
  for (let length = 0; length < TEXT.length; length += 5) {
    edit(TEXT.slice(0, length))
    edit(TEXT.slice(0, length) + TEXT.slice(length + 1))
  }
  expect(edit(TEXT).names).toEqual(EXPORTS)
})
