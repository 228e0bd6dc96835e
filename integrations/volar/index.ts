import type { VueLanguagePlugin } from '@vue/language-core'
import { GeneratedCode } from './generated-code'
import { typeMacros, typeTags } from './inherited-types'
import { EMPTY_SCOPE, mergeScopes, ScopeReader } from './scope'
import { Scripts } from './scripts'
import { tagScopes } from './tag-scopes'

const MACRO_FIELDS: Record<string, string> = {
  defineMeta: 'meta',
  defineArgs: 'args',
  defineArgTypes: 'argTypes',
}

/** Passes the component's type from the meta down to each story, and gives a story file its CSF exports. */
const plugin: VueLanguagePlugin = ({ modules: { typescript: ts } }) => ({
  name: 'storybook-addon-vue-sfc',
  version: 2.1,
  resolveEmbeddedCode(fileName, sfc, embedded) {
    if (!fileName.endsWith('.stories.vue') || embedded.id !== `script_${embedded.lang}`) return
    const isTypeScript = embedded.lang.startsWith('ts')
    const scripts = new Scripts(ts, sfc)
    const reader = new ScopeReader(scripts)
    const bareCalls = scripts.macroCalls.filter(({ bare }) => bare)
    const fileScope = mergeScopes(
      ...bareCalls.map(({ call }) => reader.typeArgument(call)),
      ...bareCalls.map(({ name, call }) => reader.field(MACRO_FIELDS[name] ?? '', call)),
      ...bareCalls.map(({ call }) => reader.extraArgument(call)),
    )
    const tags = sfc.template?.ast ? tagScopes(sfc.template.ast, fileScope, scripts, reader) : []

    const code = new GeneratedCode(embedded.content)
    typeTags(code, tags, isTypeScript)
    if (isTypeScript) {
      const root = tags.find(({ tag }) => tag === 'Stories')?.scope ?? EMPTY_SCOPE
      typeMacros(code, scripts, reader, mergeScopes(root, fileScope), tags)
    }
    embedded.content = code.edited()
  },
})

export = plugin
