import type { LiftedPlan, LiftedStep } from '../../contract/lifted-plan'
import { PACKAGE } from '../../contract/public-names'
import { effectsIn } from '../sfc/changes'
import { rangeOfNode } from '../sfc/parse-script'
import type { Scripts, Unit } from '../sfc/scripts'
import { templateReferences } from '../sfc/template'
import { assetNames, namesUsedByTemplate } from '../sfc/template-names'
import type { Range } from '../text/source-text'
import type { Analysis } from './analysis'
import { callsIn, declaresCode, findSharing, throughCode, type LiftedCode } from './sharing'

/** How each mounted story gets its own copy of what lifted code made. */
export interface Replay {
  plan: LiftedPlan
  /** The index of each unit in `plan.steps`, and in `plan.late`. */
  steps: Map<Unit, number>
  late: Map<Unit, number>
  /** The lifted units that `<script setup>` still has: steps, and code that must see the story's own data. */
  stays: Set<Unit>
  /** The calls whose results the runtime must see, and the lists of the stories' `v-for`s. */
  calls: { range: Range; names: string[] }[]
  lists: Range[]
  /** Imports and names of the plain script, whose data is never copied: those that lifted code reads, and the others. */
  outer: { read: string[]; others: string[] }
}

/** Vue moves the arguments of these out of `<script setup>`, so they cannot read a name that is declared there. */
const HOISTED = /^(define(Props|Emits|Model|Options)|withDefaults)$/

/** `undefined` where it is enough to move the lifted code, as no story could change what it makes. */
export function planReplay(analysis: Analysis): Replay | undefined {
  const { source, scripts, lifting } = analysis
  const effects = effectsIn(scripts)
  const isNeeded = ({ names }: Unit) => names.some((name) => lifting.names.has(name))
  const isChanged = new Set(lifting.units.flatMap((unit) => [...effects.of(unit, 'running').changes.keys()]))
  const isPrimitive = (unit: Unit) =>
    isNeeded(unit) &&
    !unit.names.some((name) => effects.mayBeObject(name)) &&
    effects.of(unit, 'running').changes.size === 0
  const stepUnits = lifting.units.filter((unit) => !declaresCode(unit) && !isPrimitive(unit))
  if (stepUnits.length === 0) return

  const declarations: LiftedCode[] = stepUnits
    .filter(isNeeded)
    .map(({ node, references }) => ({ node, references }))
  const { shared, captured } = findSharing(scripts, [...lifting.fields, ...declarations])
  const capture = (references: { name: string }[]) =>
    throughCode(scripts, references).forEach((name) => captured.add(name))
  const hoisted = new Set(
    scripts.units
      .filter(({ references }) => references.some(({ name }) => HOISTED.test(name)))
      .flatMap(({ references }) => references.map(({ name }) => name)),
  )
  for (const unit of lifting.units.filter(isNeeded)) {
    // Two classes of one name would disagree about `instanceof`, and two functions about their members.
    const isOneCode =
      declaresCode(unit) && (/^(Class|TS)/.test(unit.node.type) || isChanged.has(unit.names[0]!))
    if (isOneCode || unit.names.some((name) => hoisted.has(name)))
      capture(unit.names.map((name) => ({ name })))
  }

  const ownCalls = declarations.flatMap((code) =>
    callsIn(scripts, code).map(({ node, names }) => ({ range: rangeOfNode(node), names })),
  )
  const calls = [...ownCalls]
  const lists: Range[] = []
  for (const field of lifting.fields) {
    const found = callsIn(scripts, field).filter(({ names }) => names.length > 0)
    // An expression with entities is written from its decoded text, which takes no edits.
    if (field.decoded !== undefined)
      capture(field.isList ? field.references : found.flatMap(({ names }) => names.map((name) => ({ name }))))
    else {
      calls.push(...found.map(({ node, names }) => ({ range: field.rangeOf(node), names })))
      if (field.isList) lists.push(field.range)
    }
  }

  const stepNames = new Set(stepUnits.flatMap(({ names }) => names))
  const isSimple = lifting.units.every(isNeeded) && lifting.late.size === 0 && ownCalls.length === 0
  if (isSimple && !isUsedWhenMounted(analysis, stepNames)) return

  const isOne = ({ names }: Unit) => names.some((name) => shared.has(name) || captured.has(name))
  const seesSteps = (unit: Unit) =>
    [...throughCode(scripts, unit.references)].some((name) => stepNames.has(name))
  const repeated = lifting.units.filter(
    (unit) => declaresCode(unit) && (!isNeeded(unit) || (!isOne(unit) && seesSteps(unit))),
  )
  const own = [
    ...repeated.flatMap(({ names }) => names.filter((name) => isChanged.has(name))),
    ...stepUnits.flatMap(({ names, keyword }) => (keyword === 'const' ? [] : names)),
  ]
  const placeOf = ({ node }: Unit) => source.error('SHARED_STATE', rangeOfNode(node), '', '').place!
  const tracked = (names: Iterable<string>) =>
    [...names].filter((name) => stepNames.has(name) || own.includes(name))
  const taken = (names: Iterable<string>) =>
    tracked(names).filter((name) => lifting.names.has(name) && !shared.has(name))
  const readByLifted = new Set(lifting.units.flatMap(({ references }) => references.map(({ name }) => name)))

  function stepOf(unit: Unit): LiftedStep {
    const { changes, operates } = effects.of(unit, 'running')
    const isSupport = unit.names.some((name) => readByLifted.has(name))
    return {
      role: isNeeded(unit) ? 'needed' : isSupport ? 'support' : 'changer',
      names: unit.names,
      reads: tracked(throughCode(scripts, unit.references)),
      captures: isNeeded(unit)
        ? []
        : tracked(
            throughCode(
              scripts,
              unit.references.filter((it) => it.isDeferred),
            ),
          ),
      changes: [...changes.keys()].filter(
        (name) => stepNames.has(name) || !scripts.declarations.get(name)?.script.isSetup,
      ),
      builds: taken(changes.keys()),
      operates: operates.size > 0,
      setsUpImport: lifting.setUps.has(unit),
      place: placeOf(unit),
    }
  }

  const late = [...lifting.late].map(([unit, names]) => ({
    changes: taken(names),
    place: placeOf(unit),
  }))
  const isHoisted = (unit: Unit) => isNeeded(unit) && unit.names.some((name) => hoisted.has(name))
  return {
    plan: { steps: stepUnits.map(stepOf), shared: tracked(shared), captured: tracked(captured), own, late },
    steps: new Map(stepUnits.map((unit, index) => [unit, index])),
    late: new Map([...lifting.late.keys()].map((unit, index) => [unit, index])),
    stays: new Set([...stepUnits.filter((unit) => !isHoisted(unit)), ...repeated]),
    calls,
    lists,
    outer: outerNames(analysis),
  }
}

/** Whether anything that runs in a mounted story may mention one of these names: the markup, a style or the script. */
function isUsedWhenMounted({ source, descriptor, scripts, lifting }: Analysis, names: Set<string>): boolean {
  const markup = descriptor.template?.ast?.children ?? []
  const lifted = new Set(lifting.units)
  const inFields = new Set(
    lifting.fields.flatMap(({ references, rangeOf }) => references.map(({ node }) => rangeOf(node).start)),
  )
  const used = throughCode(scripts, [
    ...templateReferences(source, markup).filter(({ range }) => !inFields.has(range.start)),
    ...assetNames(markup).map((name) => ({ name })),
    ...scripts.units.flatMap((unit) =>
      lifted.has(unit) ? [] : unit.references.filter(({ node }) => !inFields.has(node.start!)),
    ),
  ])
  const isInStyle = (name: string) => descriptor.styles.some(({ content }) => content.includes(name))
  return [...names].some((name) => used.has(name) || isInStyle(name))
}

function outerNames({ source, descriptor, scripts, lifting }: Analysis): Replay['outer'] {
  const effects = effectsIn(scripts)
  const read = new Set([
    ...lifting.units.flatMap((unit) => [...effects.of(unit, 'running').names]),
    ...lifting.fields.flatMap(({ references }) =>
      references.flatMap(({ name, isDeferred }) => (isDeferred ? [] : name)),
    ),
  ])
  const mentioned = new Set([
    ...scripts.units.flatMap(({ references }) => references.map(({ name }) => name)),
    ...namesUsedByTemplate(source, descriptor.template?.ast?.children ?? []),
  ])
  const outer = [...mentioned].filter((name) => isOuterData(scripts, name))
  return { read: outer.filter((name) => read.has(name)), others: outer.filter((name) => !read.has(name)) }
}

function isOuterData({ imports, declarations }: Scripts, name: string): boolean {
  const { isType, from } = imports.get(name) ?? {}
  if (from) return !isType && from !== 'vue' && from !== PACKAGE
  const unit = declarations.get(name)
  return !!unit && !unit.script.isSetup && !declaresCode(unit)
}
