import { changedConstants, effectsIn, type Reach } from '../../../compiler/js/changes'
import { parseSfc } from '../../../compiler/sfc/parse-sfc'
import { Scripts } from '../../../compiler/js/scripts'
import { SourceText } from '../../../compiler/text/source-text'

const START = `import { computed, onMounted, reactive, ref, toRef, toRefs, watch } from 'vue'
import { fn } from 'storybook/test'
import { outside } from './outside'
const rows = [{ name: 'a', tags: ['x'] }]
const other = [1]
`

function scriptsOf(code: string): Scripts {
  const source = new SourceText('A.vue', `<script setup lang="ts">\n${START}${code}\n</script>`)
  return Scripts.ofSfc(source, parseSfc(source).descriptor)
}

function lastStatement(code: string, reach: Reach) {
  const scripts = scriptsOf(code)
  return effectsIn(scripts).of(scripts.units.at(-1)!, reach)
}

test.each([
  ['rows.push(1)', '*'],
  ['rows.copyWithin(0, 1)', '*'],
  ['const first = rows.shift()', '*'],
  ['const sorted = rows.sort()', '*'],
  ['const same = rows; same!.length = 0', 'length'],
  ['const box = { rows, other }; box.rows.reverse()', '*'],
  ['const { list } = { list: rows }; list.pop()', '*'],
  ['rows.forEach((row) => { row.total = 1 })', 'total'],
  ['rows.forEach((row, at, all) => { all[at] = 1 })', '*'],
  ['for (const row of rows) delete row.name', 'name'],
  ['for (const { tags } of rows) tags.push(1)', 'tags'],
  ['rows.find(Boolean).count++', 'count'],
  ['rows.filter(Boolean)[0].count++', 'count'],
  ['[...rows][0].name = 1', 'name'],
  ['rows.forEach((row) => Object.assign(row, { total: 1 }))', 'total'],
  ['Reflect.set(rows, 0, 1)', '*'],
  ['for (const [, row] of Object.entries(rows)) row.total = 1', 'total'],
  ['function add(list) { list.push(1) }; add(rows)', '*'],
  ['const add = () => () => rows.push(1); add()()', '*'],
  ['const api = { add() { this.rows.push(1) }, rows }; api.add()', '*'],
  [
    'class Box { constructor(list) { this.list = list } add() { this.list.push(1) } }; new Box(rows).add()',
    '*,list',
  ],
  ['const byName = new Map([[1, rows]]); byName.get(1).pop()', '*'],
  ['const items = ref(rows); items.value.push(1)', '*'],
  ['const state = reactive({ items: ref(rows) }); state.items.push(1)', '*'],
  ['const first = computed(() => rows[0]); first.value.name = 1', 'name'],
  ['rows.map((row) => row.name).sort()', ''],
  ['rows.slice().sort((a, b) => a.name - b.name)', ''],
  ['const copy = [...rows]; copy.push(1)', ''],
  ['const copy = rows.map((row) => ({ ...row })); copy[0].name = 1', ''],
  ['const copy = structuredClone(rows); copy[0].name = 1', ''],
  ['rows.reduce((all, row) => { all[row.name] = row; return all }, {})', ''],
  ['Object.entries({ rows }).filter(Boolean).sort()', ''],
  ['Object.assign({}, rows[0], { name: 1 })', ''],
  ['Object.freeze(rows); rows.join(); rows.toLocaleString(); rows.includes(1)', ''],
  ['const box = { rows, other }; box.other.push(1)', ''],
  ['const add = () => rows.push(1)', ''],
  ['onMounted(() => rows.push(1)); setTimeout(() => rows.push(1))', ''],
  ['outside(rows)', ''],
])('%s visibly changes %j of a constant', (code, keys) => {
  expect([...(changedConstants(scriptsOf(`;${code}`)).get('rows') ?? [])].join()).toBe(keys)
})

test.each<[string, Reach, string]>([
  ['const day = new Date(); day.setDate(1)', 'visible', 'day'],
  ['const day = new Date(); day.getDate()', 'ever', ''],
  ['const seen = new Set(); seen.add(1)', 'visible', 'seen'],
  ['const seen = new Set(); seen.has(1)', 'ever', ''],
  ['const spy = fn(); spy.mockReturnValue(1)', 'visible', 'spy'],
  ['let count = 0; [count] = [1]', 'visible', 'count'],
  ['const last = outside(other); last.n++', 'running', 'last,other'],
  ['outside({ rows })', 'running', 'rows'],
  ['outside(() => other.pop())', 'running', 'other'],
  ['other.forEach(outside)', 'running', 'other'],
  ['const table = outside(other); table.sortBy(1)', 'running', 'other,table'],
  ['outside().then(() => other.pop())', 'running', ''],
  ['outside().then(() => other.pop())', 'ever', 'other'],
  ['const n = ref(0); watch(n, () => other.pop())', 'ever', 'other'],
  ['const list = ref([]); watch(list, (now) => now.pop())', 'ever', 'list'],
  ['const form = reactive({ a: 1 }); const { a } = toRefs(form); a.value = 2', 'ever', 'a,form'],
  ['const n = ref(0); const state = reactive({ n }); state.n = 1', 'ever', 'n,state'],
  [
    'const n = ref(0); const m = computed({ get: () => 1, set: (to) => (n.value = to) }); m.value = 1',
    'ever',
    'm,n',
  ],
  ['function make() { let n = 0; return { up: () => n++ } }; const a = make(); a.up()', 'ever', 'a'],
  ['function make() { const all = []; all.push(1); return all }; const a = make(), b = make()', 'ever', ''],
])('the last statement of %s, as far as %s, may change %j', (code, reach, names) => {
  expect([...lastStatement(code, reach).changes.keys()].sort().join()).toBe(names)
})

test.each([
  ['const a = rows.map(({ name }) => name.toUpperCase()).join()', false],
  ['const a = new Date(Math.max(1, 2)).toISOString()', false],
  ['const a = fn(() => outside())', false],
  ['const a = computed(() => outside())', false],
  ['const a = ref(); onMounted(() => a.value.focus())', false],
  ['const a = computed(() => outside()); const b = a.value', true],
  ['const { a } = outside; a.value = 1', true],
  ['onMounted(outside)', true],
  ['watch(other, outside, { deep: true })', true],
  ['const a = outside.filter(Boolean)', true],
  ['document.title = 1', true],
  ['class A extends outside {}; new A()', true],
  ['const a = outside`b`', true],
  ["import('./a')", true],
])('whether %s calls other code is %s', (code, callsOut) => {
  expect(lastStatement(code, 'ever').callsOut).toBe(callsOut)
})
