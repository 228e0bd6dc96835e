import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { macroNamed } from '../sfc/macros'
import { keyOf, rangeOfNode } from '../sfc/parse-script'
import { referencesIn, topLevelAwait, type Reference } from '../sfc/references'
import type { Scripts, Unit } from '../sfc/scripts'
import { isOperated, namesFilledBy, referencesRunBy, StateFinder } from '../sfc/state'
import type { Range, SourceText } from '../text/source-text'
import { NAMING_FIELDS } from './fields'
import { withoutSetup } from './setup-field'
import type { Level, StoryTree } from './story-tree'
import { directive, namesBoundBy, templateExpression, type Expression } from '../sfc/template'

export interface Lifting {
  /** The units of `<script setup>` that move to module level, in their order. */
  units: Unit[]
  /** Those of them that also stay, as they set up an import which each mounted story may use too. */
  repeated: Set<Unit>
  /** The top-level names that fields use, themselves or through others. */
  names: Set<string>
}

/** The code of a level that runs at module level. */
export function liftedExpressions(source: SourceText, { node, fields }: Level): Expression[] {
  const list = node?.kind === 'Story' ? node.loop?.forParseResult?.source : undefined
  const values = fields.filter(({ name }) => !NAMING_FIELDS.includes(name ?? '')).flatMap(withoutSetup)
  return list ? [templateExpression(source, list), ...values] : values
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
  const fieldReferences: Reference[] = []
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
    const loopNames = level.node?.kind === 'Story' ? namesBoundBy(level.node.loop) : []
    liftedExpressions(source, level).forEach((expression, index) => {
      const awaited = topLevelAwait(expression.node)
      if (awaited) throw usesState(expression.rangeOf(awaited), 'This field awaits.', 'Use :loaders.')
      for (const reference of referencesIn(expression.node, scripts.all[0]?.block.lang?.endsWith('x'))) {
        const { name } = reference
        // The first expression of a loop is its list, which is outside the loop's scope.
        if (index > 0 && loopNames.includes(name)) continue
        const at = expression.rangeOf(reference.node)
        const unit = scripts.declarations.get(name)
        const call = !reference.isDeferred && state.statefulCall(reference)
        const reason = unit && state.reasonFor(unit)
        if (call) throw usesState(at, `${call}() makes state.`, inBody)
        if (reason) throw usesState(at, `${name} is state: it ${reason}.`, inBody)
        if (slotNames.get(level)?.includes(name))
          throw usesState(at, `${name} comes from a wrapper’s slot.`, inBody)
        fieldReferences.push(reference)
        if (scripts.binds(name)) names.add(name)
        else if (isInstanceName(scripts, name))
          throw usesState(at, `${name} belongs to a mounted story.`, inBody)
        else checkUnbound(source, scripts, name, at)
      }
    })
  }

  const changers = new Map<string, Unit[]>()
  const stateless = scripts.units.filter((unit) => unit.script.isSetup && !state.reasonFor(unit))
  for (const unit of stateless) {
    for (const name of namesFilledBy(scripts, unit)) changers.set(name, [...(changers.get(name) ?? []), unit])
  }
  const units = new Set<Unit>()
  function add(unit: Unit): void {
    units.add(unit)
    for (const { name } of unit.references) if (scripts.binds(name)) names.add(name)
  }
  function addDeclarations(): void {
    // The set grows while it is visited.
    for (const name of names) {
      const declaration = scripts.declarations.get(name)
      if (declaration) [declaration, ...(changers.get(name) ?? [])].forEach(add)
    }
  }
  addDeclarations()
  const running = [...fieldReferences, ...[...units].flatMap(({ references }) => references)]
  const repeated = new Set(setUpsFor(scripts, running, stateless).filter((unit) => !units.has(unit)))
  repeated.forEach(add)
  addDeclarations()
  const moved = scripts.units.filter((unit) => unit.script.isSetup && units.has(unit))
  checkNoShadowing(source, scripts, moved)
  return { units: moved, repeated, names }
}

/** The statements that set up an import which lifted code calls at once, as `dayjs.extend(utc)` does. */
function setUpsFor(scripts: Scripts, running: Reference[], units: Unit[]): Unit[] {
  const called = new Set(
    referencesRunBy(scripts, running)
      .filter(isOperated)
      .map(({ name }) => name),
  )
  const setsUp = (it: Reference) =>
    !it.isDeferred &&
    it.ancestors.at(-1)?.type === 'MemberExpression' &&
    isOperated(it) &&
    scripts.imports.has(it.name) &&
    called.has(it.name)
  const isMacro = ({ name }: Reference) => macroNamed(scripts, name)
  return units.filter(
    ({ names, references }) => names.length === 0 && references.some(setsUp) && !references.some(isMacro),
  )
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
