import type { VueLanguagePlugin, VueLanguagePluginReturn } from '@vue/language-core'
import { STORY_FILE } from '../../contract/file-kinds'
import { MACRO_FIELDS, PACKAGE } from '../../contract/public-names'
import { addCsfExports, StoryExports } from './csf-exports'
import { GeneratedCode } from './generated-code'
import { typeMacros, typeTags } from './inherited-types'
import { prosePlugin } from './prose-plugin'
import { mergeScopes, type Scope, ScopeReader } from './scope'
import { Scripts } from './scripts'
import { tagScopes } from './tag-scopes'

/** Passes the component's type from the meta down to each story, and gives a story file its CSF exports. */
const plugin: VueLanguagePlugin = ({ modules: { typescript: ts } }) => {
  const storyExports = new StoryExports()
  const typesPlugin: VueLanguagePluginReturn = {
    name: PACKAGE,
    version: 2.1,
    resolveEmbeddedCode(fileName, sfc, embedded) {
      if (!STORY_FILE.test(fileName) || embedded.id !== `script_${embedded.lang}`) return
      const isTypeScript = embedded.lang.startsWith('ts')
      const scripts = new Scripts(ts, sfc)
      const reader = new ScopeReader(scripts)
      const macros = macroScope(scripts, reader)
      const tags = sfc.template?.ast ? tagScopes(sfc.template.ast, macros, scripts, reader) : []
      const root = tags.find(({ tag }) => tag === 'Stories')?.scope ?? macros

      const code = new GeneratedCode(embedded.content)
      typeTags(code, tags, isTypeScript)
      if (isTypeScript) typeMacros(code, scripts, reader, mergeScopes(root, macros), tags)
      addCsfExports(ts, code, root, storyExports.of(fileName, sfc, tags), isTypeScript)
      embedded.content = code.edited()
    },
  }
  return [prosePlugin, typesPlugin]
}

/** What the bare macro calls set for the whole file. */
function macroScope(scripts: Scripts, reader: ScopeReader): Scope {
  const bareCalls = scripts.macroCalls.filter(({ bare }) => bare)
  return mergeScopes(
    ...bareCalls.map(({ call }) => reader.typeArgument(call)),
    ...bareCalls.map(({ name, call }) => reader.field(MACRO_FIELDS[name] ?? 'meta', call)),
    ...bareCalls.map(({ call }) => reader.extraArgument(call)),
  )
}

export = plugin
