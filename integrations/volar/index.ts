import type { VueLanguagePlugin, VueLanguagePluginReturn } from '@vue/language-core'
import { STORY_FILE } from '../../contract/file-kinds'
import { MACRO_FIELDS, PACKAGE } from '../../contract/public-names'
import { ArgsShapeReader, mergeShapes, type ArgsShape } from './args-shape'
import { addCsfExports, StoryExports } from './csf-exports'
import { GeneratedCode } from './generated-code'
import { typeMacros, typeTags } from './inherited-types'
import { prosePlugin } from './prose-plugin'
import { ScriptBlocks } from './scripts'
import { storyTags } from './story-tags'

/** Passes the component's type from the meta down to each story, and gives a story file its CSF exports. */
const plugin: VueLanguagePlugin = ({ modules: { typescript: ts } }) => {
  const storyExports = new StoryExports()
  const typesPlugin: VueLanguagePluginReturn = {
    name: PACKAGE,
    version: 2.1,
    resolveEmbeddedCode(fileName, sfc, embedded) {
      if (!STORY_FILE.test(fileName) || embedded.id !== `script_${embedded.lang}`) return
      const scripts = new ScriptBlocks(ts, sfc)
      const reader = new ArgsShapeReader(scripts)
      const macros = macroShape(scripts, reader)
      const tags = sfc.template?.ast ? storyTags(sfc.template.ast, macros, scripts, reader) : []
      const root = tags.find(({ tag }) => tag === 'Stories')?.shape ?? macros

      const code = new GeneratedCode(embedded.content, embedded.lang.startsWith('ts'))
      typeTags(code, scripts, tags)
      if (code.isTypeScript) typeMacros(code, scripts, reader, mergeShapes(root, macros), tags)
      addCsfExports(ts, code, root, storyExports.of(fileName, sfc, tags))
      embedded.content = code.edited()
    },
  }
  return [prosePlugin, typesPlugin]
}

/** What the bare macro calls set for the whole file. */
function macroShape(scripts: ScriptBlocks, reader: ArgsShapeReader): ArgsShape {
  const bareCalls = scripts.macroCalls.filter(({ isBare }) => isBare)
  return mergeShapes(
    ...bareCalls.map(({ call }) => reader.typeArguments(call)),
    ...bareCalls.map(({ name, call }) => reader.field(MACRO_FIELDS[name] ?? 'meta', call)),
  )
}

export = plugin
