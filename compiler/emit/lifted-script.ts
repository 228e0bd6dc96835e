// Lifted statements run once, at module level. In their place, each mounted story gets a copy of what they made.
// A statement that no field needs by name is a trial: if it changes none of the fields' data, each story runs it again.
//
//   const rows = makeRows()     module:  const rows = makeRows()
//   addTotals(rows)                      vueSfcLifted.trial(0, [rows], [], () => { addTotals(rows) })
//                               setup:   const { rows } = vueSfcOwn.values
//                                        vueSfcOwn.trial(0, () => { addTotals(rows) })
import type { VariableDeclaration } from '@babel/types'
import { LIFTED_RUNTIME, LOOP_ITEM } from '../../contract/lifted-plan'
import { PACKAGE } from '../../contract/public-names'
import { escapeScriptEnd } from '../../contract/script-end-tag'
import { effectsIn } from '../js/changes'
import type { LiveReads } from '../sfc/live-reads'
import { rangeOfNode } from '../js/parse-script'
import type { Scripts, Unit } from '../js/scripts'
import type { Analysis } from '../model/analysis'
import { planLiftedScript, type LiftedScript } from '../model/lifted-plan'
import { mountedReads, namesReachedBy } from '../model/mounted-reads'
import { declaresCode } from '../model/sharing'
import { insertion, type Edit } from '../text/edits'
import type { TextBuilder } from '../text/text-builder'
import { bindingsAsRead, UNCHECKED_LINE, valueAsRead } from './value-as-read'

const plans = new WeakMap<Analysis, { reads: Set<string>[]; script?: LiftedScript }>()

function planOf(analysis: Analysis) {
  if (!plans.has(analysis)) {
    const reads = mountedReads(analysis)
    const script = planLiftedScript(analysis, new Set(reads.flatMap((names) => [...names])))
    plans.set(analysis, { reads, script })
  }
  return plans.get(analysis)!
}

const objectOf = (names: string[]) => `{ ${names.join(', ')} }`

/** The code before and after a unit that makes it the body of a function, which `call` gets. */
function asFunction({ names, keyword }: Unit, call: string): [before: string, after: string] {
  if (!keyword) return [`;${call}, () => { `, '; });']
  return [`${objectOf(names)} = ${call}, () => { ${keyword} `, `; return ${objectOf(names)} })`]
}

/** Takes lifted code out of `<script setup>`, which then starts by declaring the story's copies of its results. */
export function liftedEdits(analysis: Analysis): Edit[] {
  const { scripts, lifting } = analysis
  const { script } = planOf(analysis)
  if (!script) return removals(lifting.units)

  const copies = `;const vueSfcOwn = vueSfcLifted.mount(), ${objectOf(script.redeclared)} = vueSfcOwn.values;`
  const trials: Edit[] = []
  const checks: Edit[] = []
  for (const [unit, index] of script.watched) {
    const { trial, changes } = script.plan.statements[index]!
    const [before, after] = asFunction(unit, `vueSfcOwn.trial(${index}`)
    if (trial) trials.push(insertion(unit.node.start!, before), insertion(unit.node.end!, after))
    if (changes.length > 0) checks.push(insertion(unit.statement.end!, `;vueSfcOwn.check(${index});`))
  }
  const moved = lifting.units.filter((unit) => !script.stays.has(unit))
  // Insertions at one place apply in this order.
  return [insertion(scripts.setup!.program.body[0]!.start!, copies), ...trials, ...checks, ...removals(moved)]
}

function removals(moved: Unit[]): Edit[] {
  const lifted = new Set(moved.map(({ node }) => node))
  return [...new Set(moved.map(({ statement }) => statement))].flatMap((statement) => {
    const declarators = (statement as VariableDeclaration).declarations ?? []
    if (declarators.every((it) => lifted.has(it))) return [{ ...rangeOfNode(statement), text: ';' }]
    // `const a = 1, b = ref()` becomes `const {} = {}, b = ref()`, which leaves the commas valid.
    return declarators.filter((it) => lifted.has(it)).map((it) => ({ ...rangeOfNode(it), text: '{} = {}' }))
  })
}

/** Whether a name is an import or a variable of the plain script, whose data is never copied for the script. */
function isOuterData(scripts: Scripts, name: string): boolean {
  const unit = scripts.declarations.get(name)
  if (unit) return !unit.script.isSetup && !declaresCode(unit)
  const { from, imported, isType } = scripts.imports.get(name) ?? {}
  const isSfc = imported === 'default' && from?.endsWith('.vue')
  return !!from && !isType && !isSfc && from !== 'vue' && from !== PACKAGE
}

const ownerOf = (read: string) => read.split('.')[0]!

const outerReadBy = (scripts: Scripts, unit: Unit) =>
  [...effectsIn(scripts).of(unit, 'running').names].filter((name) => isOuterData(scripts, name))

/** Writes the lifted statements into the module script. */
export function writeLifted(out: TextBuilder, analysis: Analysis, live: LiveReads, edits: Edit[]): void {
  const { scripts, lifting } = analysis
  const { script } = planOf(analysis)
  if (script) {
    const plan = escapeScriptEnd(JSON.stringify(script.plan))
    out.write(`\n;const vueSfcLifted = Reflect.get(globalThis, Symbol.for('${LIFTED_RUNTIME}'))(${plan})`)
  }
  const lifted = new Set(lifting.units)
  const declared = new Set<string>()
  for (const unit of scripts.units) {
    const index = script?.watched.get(unit)
    const { mentions = [], changes = [] } = script?.plan.statements[index ?? -1] ?? {}
    const constants = [...new Set([...mentions, ...changes])].filter((name) => declared.has(name)).join(', ')
    if (!lifted.has(unit)) {
      if (constants) out.write(`\n;vueSfcLifted.skip(${index}, [${constants}])`)
      continue
    }
    const call = () => {
      const outer = outerReadBy(scripts, unit).map((name) => valueAsRead(scripts, live, name))
      return `vueSfcLifted.trial(${index}, [${constants}],${UNCHECKED_LINE}[${outer.join(', ')}]\n`
    }
    const [before, after] = index === undefined ? ['', ''] : asFunction(unit, call())
    out.write(`\n;${unit.keyword ? `${unit.keyword} ` : ''}${before}`, unit.node.start!)
    out.copy(rangeOfNode(unit.node), edits).write(after)
    if (index === undefined) for (const name of unit.names) declared.add(name)
  }
  if (script?.watched.size) out.write('\n;vueSfcLifted.finish()')
}

/** The code of `FileFields.data`, unless no mounted story reads anything that a field could have too. */
export function scriptDataCode(analysis: Analysis, live: LiveReads): string | undefined {
  const { scripts, lifting } = analysis
  const { reads, script } = planOf(analysis)
  const isAtModuleLevel = (name: string) => script?.dataNames.has(name) || isOuterData(scripts, name)
  const trials = lifting.units.filter((unit) => script?.watched.has(unit))
  const ofTrials = namesReachedBy(
    scripts,
    trials.flatMap(({ references }) => references),
  )
  const levels = reads.map((names, index) =>
    [...new Set([...names, ...(index === 0 ? ofTrials : [])])].filter(
      (it) => it === LOOP_ITEM || isAtModuleLevel(ownerOf(it)),
    ),
  )
  const read = new Set(levels.flat().map(ownerOf))
  const fieldsHaveData = read.has(LOOP_ITEM) || [...lifting.names].some(isAtModuleLevel)
  if (!script && !(fieldsHaveData && read.size > 0)) return
  const ofLifted = script ? lifting.units.flatMap((it) => outerReadBy(scripts, it)) : []
  const outer = [...new Set([...read, ...ofLifted])].filter((name) => isOuterData(scripts, name))
  const members = [
    `outer: ${bindingsAsRead(scripts, live, outer)}`,
    `constants: () => (${objectOf([...(script?.dataNames ?? [])])})`,
    `reads: ${JSON.stringify(levels)}`,
    ...(script ? ['lifted: vueSfcLifted'] : []),
  ]
  return objectOf(members)
}
