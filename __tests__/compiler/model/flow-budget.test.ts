import { ScriptEffects, type Reach } from '../../../compiler/js/changes'
import { Budget } from '../../../compiler/js/flow/budget'
import { parseSfc } from '../../../compiler/sfc/parse-sfc'
import { Scripts } from '../../../compiler/js/scripts'
import { SourceText } from '../../../compiler/text/source-text'

const REACHES: Reach[] = ['visible', 'running', 'ever']
const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n')

function analyse(code: string, budget?: Budget) {
  const start = `import { computed, ref, watch } from 'vue'\nimport { outside } from './outside'`
  const source = new SourceText('A.vue', `<script setup>\n${start}\n${code}\n</script>`)
  const scripts = Scripts.ofSfc(source, parseSfc(source).descriptor)
  const effects = new ScriptEffects(scripts, budget)
  const answers = scripts.units.flatMap((unit) => REACHES.map((reach) => effects.of(unit, reach)))
  return { effects, answers, steps: effects.budget.spent }
}

test.each([
  'let next = outside(); next = next()',
  'const { go } = outside(); outside({ run: (step) => step(go) })',
  'let all = [outside()]; all = all.map(all[0])',
])('a result of other code that flows back to its own call settles: %s', (code) => {
  expect(analyse(code).steps).toBeLessThan(10_000)
})

test('work grows in step with the number of independent statements', () => {
  const script = (count: number) =>
    times(
      count,
      (at) => `const rows${at} = ref([{ n: 1 }])
        const { pick: pick${at} } = outside(rows${at}, (row) => row.format())
        watch(computed(() => pick${at}()), (row) => rows${at}.value.push(row))`,
    )
  expect(analyse(script(50)).steps).toBeLessThan(analyse(script(5)).steps * 11)
})

test('a tangled script stops at the budget, and leaves nothing behind for the next', () => {
  const simple = 'const rows = []; rows.push(1)'
  const before = analyse(simple).steps
  const tangle = times(400, (at) => `const a${at} = outside(all, (it) => it.a${at}(all)); all.push(a${at})`)
  const { steps, answers } = analyse(`const all = []\n${tangle}`, new Budget(200_000))
  expect(steps).toBeGreaterThan(200_000)
  expect(steps).toBeLessThan(250_000)
  expect(answers.at(-1)!.changes.has('all')).toBe(true)
  expect(analyse(simple).steps).toBe(before)
})

test('wherever the budget runs out, each answer includes the exact one', () => {
  const code = `const meta = { title: 'A' }
    const rows = [{ n: 1 }], box = {}, chosen = ref()
    let count = 0
    function add(list) { list.push(count++) }
    box.run = () => add(rows)
    box.run()
    const peek = { get first() { return rows.shift() } }
    const { first } = peek
    const kept = []
    window.kept = kept
    window.kept.length = 0
    watch(chosen, () => outside(box))`
  const exact = analyse(code)
  for (let limit = 0; limit < exact.steps; limit += Math.ceil(exact.steps / 12)) {
    const { answers, effects } = analyse(code, new Budget(limit))
    expect(effects.mayBeObject('first')).toBe(true)
    answers.forEach((answer, at) => {
      const { names, changes, operates, ...facts } = exact.answers[at]!
      expect([...answer.names]).toEqual(expect.arrayContaining([...names]))
      expect([...answer.changes.keys()]).toEqual(expect.arrayContaining([...changes.keys()]))
      expect([...answer.operates]).toEqual(expect.arrayContaining([...operates]))
      expect(answer).toMatchObject(Object.fromEntries(Object.entries(facts).filter(([, holds]) => holds)))
      // A constant that no running code can reach still gives a static title.
      expect(answer.changes.has('meta')).toBe(false)
    })
  }
})
