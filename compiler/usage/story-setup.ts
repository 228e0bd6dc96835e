import { parseExpression } from '@babel/parser'
import type { Function as FunctionNode, Node } from '@babel/types'
import { refuse } from '../../contract/refusal'
import { ownFunction } from '../sfc/own-function'
import { isCallOfName, isFunction, withoutCasts } from '../sfc/parse-script'
import { callOf, referencesIn } from '../sfc/references'
import type { Scripts } from '../sfc/scripts'
import type { Field } from '../stories/fields'
import { isInstanceName } from '../stories/lifting'
import { setupsWrittenIn } from '../stories/setup-field'
import type { FoundStory } from '../stories/story-tree'
import type { Planner } from './planner'

export interface NearestSetup {
  field: Field
  node: Node
  /** Whether it is on the story itself, where the names of the story's `v-for` are in scope. */
  isOwn: boolean
}

/** The nearest `setup` that the file spells out for a story. */
export function nearestSetup({ groups, level }: FoundStory): NearestSetup | undefined {
  const written = [...groups, level].flatMap((it) =>
    it.fields.flatMap((field) =>
      setupsWrittenIn(field).map(({ node }) => ({ field, node, isOwn: it === level })),
    ),
  )
  return written.at(-1)
}

/** The function of a `setup` field, with the offsets of the file, and whether it is written in place. */
export function functionOf(planner: Planner, { field, node }: NearestSetup, loopNames: string[]) {
  const { scripts, source } = planner
  const given = withoutCasts(node)
  const found =
    given.type === 'Identifier' && loopNames.includes(given.name) ? undefined : ownFunction(scripts, given)
  if (!found) refuse('Its setup is not a function that this file spells out.')
  if (!scripts.setup && scripts.defaultExport)
    refuse('Its setup needs a <script setup>, which its Options API script rules out.')
  const isInline = found.units.length === 0
  const { start } = field.value.rangeOf(found.node)
  if (!isInline || start === found.node.start) return { setup: found.node, isInline }

  // In the template a ref is read without `.value`, so the same code would mean something else in a script.
  const unsure = referencesIn(found.node).find(
    (it) => !loopNames.includes(it.name) && !callOf(it) && mayBeRef(scripts, it.name),
  )
  if (unsure) refuse(`Its setup reads “${unsure.name}” in the template. Move the function to the script.`)
  if (field.value.decoded !== undefined)
    refuse('Its setup has HTML entities. Move the function to the script.')
  const isMethod = found.node.type === 'ObjectMethod'
  const code = source.slice(field.value.rangeOf(found.node))
  const parsed: Node = parseExpression(isMethod ? `{${code}}` : code, {
    startIndex: isMethod ? start - 1 : start,
    startColumn: 0,
    plugins: ['typescript'],
  })
  return {
    setup: (parsed.type === 'ObjectExpression' ? parsed.properties[0] : parsed) as FunctionNode,
    isInline,
  }
}

function mayBeRef(scripts: Scripts, name: string): boolean {
  if (!scripts.binds(name)) return name.startsWith('$') || isInstanceName(scripts, name)
  const unit = scripts.declarations.get(name)
  if (!unit) return true
  const value = withoutCasts(unit.constantValue ?? unit.node)
  if (isCallOfName(value)) return scripts.exportOf(value.callee.name, 'vue') !== 'reactive'
  return (
    !isFunction(value) && !/Literal$|^(Array|Object)Expression$|^(Class|TSEnum)Declaration$/.test(value.type)
  )
}
