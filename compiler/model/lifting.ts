import type { Node } from '@babel/types'
import type { VueSfcError } from '../../contract/error'
import { effectsIn } from '../js/changes'
import { macroNamed } from '../js/macros'
import { keyOf, rangeOfNode } from '../js/parse-script'
import { referencesIn } from '../js/references'
import type { Scripts, Unit } from '../js/scripts'
import { someNode, topLevelAwait } from '../js/search'
import { StateFinder } from '../js/state'
import { templateExpression, type Expression } from '../sfc/template'
import type { Range, SourceText } from '../text/source-text'
import { NAMING_FIELDS } from './fields'
import { findLiftedUnits, type LiftedUnits } from './lifted-units'
import { withoutSetup } from './setup-field'
import { isUnderKey, type LiftedCode } from './sharing'
import { fieldReferences, type Level, type StoryTree } from './story-tree'

export interface Lifting extends LiftedUnits {
  /** The top-level names that fields use, themselves or through others. */
  names: Set<string>
  fields: LiftedField[]
  warnings: VueSfcError[]
}

/** A field's value, or the list of a story's `v-for`. Both are evaluated at module level. */
export type LiftedField = Expression & LiftedCode

function liftedFields(source: SourceText, scripts: Scripts, level: Level): LiftedField[] {
  const values = level.fields.flatMap((field) => {
    const name = field.name ?? ''
    const code = NAMING_FIELDS.includes(name) ? [] : withoutSetup(field)
    return code.map((it) => ({ ...it, field: name, references: fieldReferences(scripts, level, it.node) }))
  })
  const loop = level.loop?.forParseResult
  if (!loop) return values
  // The list is outside its own loop's scope.
  const list = templateExpression(source, loop.source)
  return [{ ...list, field: '', references: referencesIn(list.node, scripts.hasJsx) }, ...values]
}

/** Finds what the fields need from the scripts, and throws where that is state. */
export function lift(
  source: SourceText,
  scripts: Scripts,
  { levels }: StoryTree,
  extraNames: string[] = [],
): Lifting {
  const state = new StateFinder(scripts)
  const names = new Set(extraNames)
  const fields: LiftedField[] = []
  const usesState = (at: Range, problem: string, fix: string) =>
    source.error(
      'FIELD_USES_STATE',
      at,
      `${problem} A field is evaluated once, before any story is mounted.`,
      fix,
    )
  const inBody = 'Use a constant here, or bind the state inside the story’s markup.'

  for (const level of levels) {
    for (const expression of liftedFields(source, scripts, level)) {
      fields.push(expression)
      const awaited = topLevelAwait(expression.node)
      if (awaited) throw usesState(expression.rangeOf(awaited), 'This field awaits.', 'Use :loaders.')
      for (const reference of expression.references) {
        const { name } = reference
        const at = expression.rangeOf(reference.node)
        const unit = scripts.declarations.get(name)
        const call = !reference.isDeferred && state.statefulCall(reference)
        const reason = unit && state.reasonFor(unit)
        if (call) throw usesState(at, `${call}() makes state.`, inBody)
        if (reason) throw usesState(at, `${name} is state: it ${reason}.`, inBody)
        if (level.slotNames.includes(name))
          throw usesState(at, `${name} comes from a wrapper’s slot.`, inBody)
        if (scripts.binds(name)) names.add(name)
        else if (isInstanceName(scripts, name))
          throw usesState(at, `${name} belongs to a mounted story.`, inBody)
        else assertMayBeGlobal(source, scripts, name, at)
      }
    }
  }

  for (const name of scripts.namesBehind([...names].map((name) => ({ name }))))
    if (scripts.binds(name)) names.add(name)
  // Storybook only renders a `component`. It is no data that the script could set up.
  const read = fields
    .filter(({ field }) => !COMPONENT_FIELDS.includes(field!))
    .flatMap(({ references }) => references.filter((it) => !isUnderKey(it, COMPONENT_FIELDS)))
  const lifted = findLiftedUnits(scripts, state, names, read)
  assertNoShadowing(source, scripts, lifted.units)
  return { ...lifted, names, fields, warnings: changingFields(source, scripts, fields) }
}

const COMPONENT_FIELDS = ['component', 'subcomponents']

/** Warns of a field such as `:args="{ rows: rows.sort() }"`, which changes what the fields of other stories get. */
function changingFields(source: SourceText, scripts: Scripts, fields: LiftedField[]): VueSfcError[] {
  return fields.flatMap(({ node, references, range }) => {
    if (!references.some(({ name }) => scripts.declarations.has(name))) return []
    const changed = effectsIn(scripts).ofExpression(node, references, 'visible')?.changes.keys() ?? []
    // The analysis cannot tell a class from its instances, so to it every constructor changes its class.
    const name = [...changed].find((it) => !scripts.declarations.get(it)?.value.type.startsWith('Class'))
    if (name === undefined) return []
    const problem = `This field changes ${name}, which all stories share.`
    return source.error(
      'SHARED_STATE',
      range,
      problem,
      `Change a copy here, or change ${name} in the script.`,
    )
  })
}

function assertMayBeGlobal(source: SourceText, scripts: Scripts, name: string, at: Range): void {
  if (macroNamed(scripts, name)) {
    throw source.error(
      'MISPLACED_MACRO',
      at,
      `${name} only works in a script.`,
      'Pass the object itself here.',
    )
  }
  if (name === 'args' || name === 'context') {
    const fix = `A function gets them as its parameter: :play="({ args }) => …". Inherited args merge by themselves.`
    throw source.error('UNBOUND_ARGS', at, `Nothing binds "${name}" in a field.`, fix)
  }
}

/** Whether a name that no script binds may be a member of the component, as the Options API declares them. */
export function isInstanceName(scripts: Scripts, name: string): boolean {
  if (/^\$(attrs|slots|refs|props|emit|el|route|router|store|t)$/.test(name)) return true
  const options = name in globalThis ? undefined : scripts.defaultExport
  const isName = (node: Node) =>
    node.type === 'ObjectProperty' || node.type === 'ObjectMethod'
      ? keyOf(node) === name
      : node.type === 'StringLiteral' && node.value === name
  return !!options && someNode(options, isName)
}

/** Whether neither a script nor the component gives a name a value. */
export const isUnbound = (scripts: Scripts, name: string) =>
  !scripts.binds(name) && !isInstanceName(scripts, name)

function assertNoShadowing(source: SourceText, { plainNames }: Scripts, moved: Unit[]): void {
  for (const { node, names } of moved) {
    const name = names.find((name) => plainNames.has(name))
    if (name === undefined) continue
    const problem = `A field uses ${name}, which both scripts declare.`
    throw source.error('INVALID_FIELD', rangeOfNode(node), problem, 'Rename one of them.')
  }
}
