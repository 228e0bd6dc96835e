import type { Node } from '@babel/types'
import type { VueSfcError } from '../../contract/error'
import { rangeOfNode, withoutCasts } from '../js/parse-script'
import { StaticEvaluator, StaticObject } from '../js/static-value'
import { FIELDS } from './fields'
import type { StoryInput } from './input'

/** The fields of a meta that are also options of a Vue component. */
const VUE_OPTIONS = ['setup', 'render']

/** Warns of a CSF meta in `export default`. In an SFC that export is the component, and Vue ignores these options. */
export function ignoredMeta({ source, scripts }: StoryInput): VueSfcError[] {
  const statement = scripts.defaultExport
  if (statement?.type !== 'ExportDefaultDeclaration') return []
  const exported: Node = withoutCasts(statement.declaration)
  const isWrapped = scripts.callsVue(exported, 'defineComponent')
  const options = new StaticEvaluator(scripts).evaluate((isWrapped && exported.arguments[0]) || exported)
  const members = options instanceof StaticObject ? [...options.members] : []
  const fields = members.filter(([name]) => FIELDS.Stories.includes(name) && !VUE_OPTIONS.includes(name))
  if (!fields[0]) return []
  const names = fields.map(([name]) => name).join(', ')
  return [
    source.error(
      'IGNORED_FIELD',
      rangeOfNode(fields[0][1].key),
      `The default export of a *.stories.vue file is its component, not the meta. Storybook never sees: ${names}.`,
      `Move these to defineMeta({ ${names} }), as a statement of its own.`,
    ),
  ]
}
