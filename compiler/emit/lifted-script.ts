// Lifted statements run once, at module level, where the runtime records what they make. Each mounted story then replays
// that record in their place, and so gets data of its own.
//
//   const rows = makeRows()     module:  const rows = makeRows(); vueSfcLifted.record(0, { rows })
//   addTotals(rows)                      vueSfcLifted.rehearse(1, () => { addTotals(rows) })
//                               setup:   const { rows } = vueSfcOwn.step(0)
//                                        vueSfcOwn.step(1, () => { addTotals(rows) })
import type { Statement, VariableDeclaration } from '@babel/types'
import { LIFTED_RUNTIME } from '../../contract/lifted-plan'
import { escapeScriptEnd } from '../../contract/script-end-tag'
import { rangeOfNode } from '../sfc/parse-script'
import type { Unit } from '../sfc/scripts'
import type { Analysis } from '../stories/analysis'
import { planReplay, type Replay } from '../stories/replay'
import type { Range } from '../text/source-text'
import type { Edit, TextBuilder } from '../text/text-builder'

const replays = new WeakMap<Analysis, Replay | undefined>()

function replayOf(analysis: Analysis): Replay | undefined {
  if (!replays.has(analysis)) replays.set(analysis, planReplay(analysis))
  return replays.get(analysis)
}

const around = ({ start, end }: Range, before: string, after: string): Edit[] => [
  { start, end: start, text: before },
  { start: end, end, text: after },
]

const objectOf = (names: string[]) => `{ ${names.join(', ')} }`

/** The code before and after a unit that makes it the body of a function, which `call` gets. */
function asFunction({ names, keyword }: Unit, call: string): [before: string, after: string] {
  if (!keyword) return [`;${call}, () => { `, '; });']
  return [`${objectOf(names)} = ${call}, () => { ${keyword} `, `; return ${objectOf(names)} })`]
}

/** Takes lifted code out of `<script setup>`, or puts a replay of it there. */
export function liftedEdits(analysis: Analysis): Edit[] {
  const replay = replayOf(analysis)
  const moved = analysis.lifting.units.filter((unit) => !replay?.stays.has(unit))
  if (!replay) return removals(moved)

  // The edits at one place apply in this order, so they go statement by statement.
  const edits: Edit[] = []
  let start = ';const vueSfcOwn = vueSfcLifted.mount();'
  const statements = new Map<Statement, Unit[]>()
  for (const unit of analysis.scripts.units)
    statements.set(unit.statement, [...(statements.get(unit.statement) ?? []), unit])
  for (const [statement, units] of statements) {
    const inner = units.flatMap((unit) => (replay.stays.has(unit) ? stepEdits(replay, unit) : []))
    const late = units.flatMap((unit) => replay.late.get(unit) ?? [])
    if (inner.length + late.length === 0) continue
    const calls = (method: string) => late.map((index) => `;vueSfcOwn.${method}(${index});`).join('')
    const [before, after] = around(rangeOfNode(statement), start + calls('before'), calls('after'))
    edits.push(before!, ...inner, after!)
    start = ''
  }
  return [...edits, ...removals(moved)]
}

function stepEdits({ steps, plan }: Replay, unit: Unit): Edit[] {
  const index = steps.get(unit)
  if (index === undefined) return []
  const { role, reads } = plan.steps[index]!
  const range = rangeOfNode(unit.node)
  // Only a declaration that reads other lifted data may have to run again.
  if (role === 'needed' && reads.length === 0)
    return [{ ...range, text: `${objectOf(unit.names)} = vueSfcOwn.step(${index})` }]
  return around(range, ...asFunction(unit, `vueSfcOwn.step(${index}`))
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

/** The edits that show the runtime what the calls of lifted code return. They are for the module script only. */
export function callEdits(analysis: Analysis): Edit[] {
  const { calls = [], lists = [] } = replayOf(analysis) ?? {}
  const inLists = lists.map((range) => around(range, 'vueSfcLifted.list(', ')'))
  return [
    ...inLists.map(([before]) => before!),
    ...calls.flatMap(({ range, names }) =>
      around(range, 'vueSfcLifted.result(', `, ${JSON.stringify(names)})`),
    ),
    ...inLists.map(([, after]) => after!),
  ]
}

/** Writes the lifted statements into the module script. */
export function writeLifted(out: TextBuilder, analysis: Analysis, edits: Edit[]): void {
  const replay = replayOf(analysis)
  if (replay) {
    const plan = escapeScriptEnd(JSON.stringify(replay.plan))
    const outer = `[${replay.outer.read.join(', ')}], () => [${replay.outer.others.join(', ')}]`
    out.write(
      `\n;const vueSfcLifted = Reflect.get(globalThis, Symbol.for('${LIFTED_RUNTIME}'))(${plan}, ${outer})`,
    )
  }
  for (const unit of analysis.lifting.units) {
    const index = replay?.steps.get(unit)
    const [before, after] =
      index === undefined
        ? ['', '']
        : replay!.plan.steps[index]!.role === 'needed'
          ? ['', `;vueSfcLifted.record(${index}, ${objectOf(unit.names)})`]
          : asFunction(unit, `vueSfcLifted.rehearse(${index}`)
    out.write(`\n;${unit.keyword ? `${unit.keyword} ` : ''}${before}`, unit.node.start!)
    out.copy(rangeOfNode(unit.node), edits).write(after)
  }
}
