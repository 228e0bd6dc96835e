import type { VueSfcError } from '../../contract/error'
import { memberKey, rangeOfNode } from '../js/parse-script'
import type { Reference } from '../js/references'
import type { Analysis } from './analysis'
import { FIELDS, isInScript, NAMING_FIELDS } from './fields'

/** Whether code uses a name as CSF uses a story: `Base.args` or `...Base`. A global or an auto-import may share the name. */
function isUsedAsStory({ node, ancestors }: Reference): boolean {
  const parent = ancestors.at(-1)
  if (parent?.type === 'SpreadElement') return ancestors.at(-2)?.type === 'ObjectExpression'
  const key = memberKey(parent) ?? ''
  return Object(parent).object === node && FIELDS.Story.includes(key) && !NAMING_FIELDS.includes(key)
}

/** Throws where code reads a story of its own file, which would fail the whole file. Inside a function it is a warning. */
export function checkStoryReferences(
  { source, scripts, lifting }: Analysis,
  exportNames: string[],
): VueSfcError[] {
  const stories = new Set(exportNames.filter((name) => !scripts.binds(name)))
  const code = [
    ...scripts.units.map(({ references }) => ({ references, rangeOf: rangeOfNode })),
    ...lifting.fields.filter((field) => !isInScript(scripts, field)),
  ]
  return code.flatMap(({ references, rangeOf }) => {
    const uses = references.filter((it) => stories.has(it.name) && isUsedAsStory(it))
    return uses.map(({ name, node, isDeferred }) => {
      const problem = `${name} is a story of this file, and its own code cannot read it.`
      const fix =
        'Put what the stories share in a const, and use that in both: const base = { … }, :args="{ ...base }".'
      const error = source.error('FIELD_USES_STORY', rangeOf(node), problem, fix)
      if (!isDeferred) throw error
      return error
    })
  })
}
