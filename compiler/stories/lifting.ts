import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import type { VueSfcError } from '../../contract/error'
import { effectsIn } from '../sfc/changes'
import { macroNamed } from '../sfc/macros'
import { keyOf, rangeOfNode } from '../sfc/parse-script'
import { referencesIn, topLevelAwait } from '../sfc/references'
import type { Scripts, Unit } from '../sfc/scripts'
import { StateFinder } from '../sfc/state'
import type { Range, SourceText } from '../text/source-text'
import { NAMING_FIELDS } from './fields'
import { findLiftedUnits, type LiftedUnits } from './lifted-units'
import { withoutSetup } from './setup-field'
import { isUnderKey, type LiftedCode } from './sharing'
import type { Level, StoryTree } from './story-tree'
import { directive, namesBoundBy, templateExpression, type Expression } from '../sfc/template'

export interface Lifting extends LiftedUnits {
  /** The top-level names that fields use, themselves or through others. */
  names: Set<string>
  fields: LiftedField[]
  warnings: VueSfcError[]
}

/** A field's value, or the list of a story's `v-for`. Both are evaluated at module level. */
export interface LiftedField extends Expression, LiftedCode {
  isList: boolean
}

function liftedFields(source: SourceText, scripts: Scripts, { node, fields }: Level): LiftedField[] {
  const loop = node?.kind === 'Story' ? node.loop : undefined
  const list = loop?.forParseResult?.source
  const hasJsx = scripts.all[0]?.block.lang?.endsWith('x')
  const read = (expression: Expression, field: string, isList = false): LiftedField => {
    // The list is outside its own loop's scope.
    const locals = isList ? [] : namesBoundBy(loop)
    const references = referencesIn(expression.node, hasJsx).filter(({ name }) => !locals.includes(name))
    return { ...expression, field, references, isList }
  }
  return [
    ...(list ? [read(templateExpression(source, list), '', true)] : []),
    ...fields
      .filter(({ name }) => !NAMING_FIELDS.includes(name ?? ''))
      .flatMap((field) => withoutSetup(field).map((it) => read(it, field.name ?? ''))),
  ]
}

/** Finds what the fields need from the scripts, and throws where that is state. */
export function lift(
  source: SourceText,
  scripts: Scripts,
  { levels, stories }: StoryTree,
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

  const slotNames = new Map<Level, string[]>()
  for (const { level, groups, ancestors } of stories) {
    for (const it of [...groups, level]) {
      const depth = it === level ? ancestors.length : ancestors.findIndex((node) => node === it.node)
      const around = ancestors.slice(0, Math.max(depth, 0))
      slotNames.set(
        it,
        slotNames.get(it) ?? around.flatMap(({ element }) => namesBoundBy(directive(element, 'slot'))),
      )
    }
  }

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
        if (slotNames.get(level)?.includes(name))
          throw usesState(at, `${name} comes from a wrapper’s slot.`, inBody)
        if (scripts.binds(name)) names.add(name)
        else if (isInstanceName(scripts, name))
          throw usesState(at, `${name} belongs to a mounted story.`, inBody)
        else checkUnbound(source, scripts, name, at)
      }
    }
  }

  // The set grows while it is visited.
  for (const name of names) {
    for (const it of scripts.declarations.get(name)?.references ?? [])
      if (scripts.binds(it.name)) names.add(it.name)
  }
  // Storybook only renders a `component`. It is no data that the script could set up.
  const read = fields
    .filter(({ field }) => !COMPONENT_FIELDS.includes(field!))
    .flatMap(({ references }) => references.filter((it) => !isUnderKey(it, COMPONENT_FIELDS)))
  const lifted = findLiftedUnits(scripts, state, names, read)
  checkNoShadowing(source, scripts, lifted.units)
  return { ...lifted, names, fields, warnings: changingFields(source, scripts, fields) }
}

const COMPONENT_FIELDS = ['component', 'subcomponents']

function isClass(scripts: Scripts, name: string): boolean {
  const unit = scripts.declarations.get(name)
  return /^Class(Declaration|Expression)$/.test((unit?.constantValue ?? unit?.node)?.type ?? '')
}

/** Warns of a field such as `:args="{ rows: rows.sort() }"`, which changes what the fields of other stories get. */
function changingFields(source: SourceText, scripts: Scripts, fields: LiftedField[]): VueSfcError[] {
  return fields.flatMap(({ node, references, range }) => {
    if (!references.some(({ name }) => scripts.declarations.has(name))) return []
    const changed = effectsIn(scripts).ofExpression(node, references, 'visible')?.changes.keys() ?? []
    // The analysis cannot tell a class from its instances, so to it every constructor changes its class.
    const name = [...changed].find((it) => !isClass(scripts, it))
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

function checkUnbound(source: SourceText, scripts: Scripts, name: string, at: Range): void {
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
  let found = /^\$(attrs|slots|refs|props|emit|el|route|router|store|t)$/.test(name)
  const options = name in globalThis ? undefined : scripts.defaultExport
  if (!options) return found
  walk(options, {
    enter(node: Node) {
      const isMember = node.type === 'ObjectProperty' || node.type === 'ObjectMethod'
      found ||= isMember ? keyOf(node) === name : node.type === 'StringLiteral' && node.value === name
    },
  })
  return found
}

function checkNoShadowing(source: SourceText, { units }: Scripts, moved: Unit[]): void {
  const taken = new Set(units.flatMap(({ script, names }) => (script.isSetup ? [] : names)))
  for (const { node, names } of moved) {
    const name = names.find((name) => taken.has(name))
    if (name === undefined) continue
    const problem = `A field uses ${name}, which both scripts declare.`
    throw source.error('INVALID_FIELD', rangeOfNode(node), problem, 'Rename one of them.')
  }
}
