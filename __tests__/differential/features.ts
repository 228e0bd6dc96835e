import fc from 'fast-check'

/** Some statements of a script, and what a story may make of them. In all of it, `_` stands for a number of its own. */
export interface Feature {
  statements: string[]
  markup: string[]
  /** The code of an arg, and markup in which `ARG` stands for it. `OTHER` stands for a second arg. */
  args: [code: string, markup: string, other?: string][]
}

const some = (...lines: string[]) => fc.shuffledSubarray(lines, { maxLength: Math.min(lines.length, 4) })
const one = (...lines: string[]) => fc.constantFrom(...lines)
const json = (code: string) => `<p>{{ JSON.stringify(${code}) }}</p>`
const button = (code: string) => `<button @click="${code}">b</button>`

const rows = fc
  .tuple(
    one('[{ n: 2 }, { n: 1 }, { n: 3 }]', 'makeRows(3)', '[3, 1, 2].map((n) => ({ n }))'),
    some(
      'rows_.push({ n: 7 })',
      'rows_.forEach((row) => { row.total = row.n * 2 })',
      'polish(rows_)',
      'const dropped_ = rows_.shift()',
      'const last_ = rows_.at(-1)\nlast_.n++',
      'function add_(list) { list.unshift({ n: list.length }) }\nadd_(rows_)',
      'let id_ = 5\nfor (const row of rows_) row.id = id_++',
      'const box_ = { list: rows_ }\nbox_.list.reverse()',
      'const api_ = { add() { rows_.push({ n: 8 }) } }\napi_.add()',
      'Object.assign(rows_[0], { first: true })',
      'const names_ = rows_.map(({ n }) => n).join()',
    ),
    fc.nat(4),
  )
  .map(([start, steps, at]): Feature => ({
    statements: [
      `const rows_ = ${start}`,
      ...steps.toSpliced(at, 0, 'const sizeThen_ = ref(rows_.length)'),
      'const head_ = rows_[0]',
      'const size_ = () => rows_.length',
      'const items_ = ref(rows_)',
    ],
    markup: [
      json('rows_'),
      '<p>{{ sizeThen_ }}</p>',
      `${button('items_.push({ n: 0 })')}<p>{{ items_.length }} {{ size_() }}</p>`,
      `${button('items_[0].n++')}<p>{{ items_[0].n }} {{ head_.n }}</p>`,
    ],
    args: [
      ['JSON.stringify(rows_)', '<p>{{ ARG }}</p>'],
      ['size_()', '<p>{{ ARG }}</p>'],
      ['head_.n', '<p>{{ ARG }}</p>'],
      ['rows_.map((row) => row.n + 100)', `${button('ARG.push(1)')}${json('ARG')}`],
      ['rows_', `${button('ARG[0].n++')}<p>{{ ARG[0].n }} {{ items_[0].n }}</p>`],
      ['rows_', `${button('items_.push({ n: 0 })')}<p>{{ ARG.length }}</p>`],
    ],
  }))

/** Rows that only args read. */
const argRows = some('list_.push({ n: 7 })', 'polish(list_)', 'const gone_ = list_.pop()').map(
  (steps): Feature => ({
    statements: ['const list_ = makeRows(2)', ...steps],
    markup: [],
    args: [['list_', `${button('ARG[0].n++')}${json('ARG')}`]],
  }),
)

/** A list, and one of its items that is chosen. `Pick` compares the two by identity. */
const choices = fc
  .tuple(
    fc.constantFrom(
      ['const options_ = [{ n: 0 }, { n: 1 }, { n: 2 }]', 'options_'],
      ['const options_ = makeRows(3)\npolish(options_)', 'options_'],
      ['const form_ = { size: { options: makeRows(3) } }', 'form_.size.options'],
      ['const byKey_ = { a: { n: 0 }, b: { n: 1 } }', 'Object.values(byKey_)'],
      ['const options_ = people', 'options_'],
      ['', 'people'],
      ['', 'team.members'],
    ),
    one(
      'const picked_ = ref(LIST[1])',
      'const second_ = LIST[1]\nconst picked_ = ref(second_)',
      'const picked_ = ref()\nonMounted(() => (picked_.value = LIST[1]))',
    ),
  )
  .map(([[declaration, list], picks]): Feature => ({
    statements: [declaration, picks.replace('LIST', list)],
    markup: [],
    args: [
      [list, '<Pick :options="ARG" v-model="picked_" />'],
      [list, '<p v-for="it in ARG">{{ it === picked_ }}</p>'],
      [list, '<Pick :options="ARG" v-model="OTHER" />', `${list}[1]`],
      [`${list}[1]`, '<p>{{ ARG === picked_ }}</p>'],
    ],
  }))

const collections = some(
  'day_.setDate(day_.getDate() + 7)',
  "seen_.add('b')",
  "byKey_.get('a').push(2)",
  "seen_.delete('a')",
).map((steps): Feature => ({
  statements: [
    "const day_ = new Date(2024, 0, 1), seen_ = new Set(['a']), byKey_ = new Map([['a', [1]]])",
    ...steps,
    'const marks_ = reactive(seen_)',
  ],
  markup: [
    '<p>{{ day_.getDate() }}</p>',
    `${button("marks_.add('c')")}${json('[...marks_]')}`,
    json('[...byKey_]'),
  ],
  args: [
    ['day_.getDate()', '<p>{{ ARG }}</p>'],
    ['[...seen_].join()', '<p>{{ ARG }}</p>'],
    ["byKey_.get('a').length", '<p>{{ ARG }}</p>'],
  ],
}))

const provider = fc
  .tuple(
    some("theme_.name += 'er'"),
    one(
      'const { toggle: toggle_ } = useTheme(theme_)',
      'const { toggle: toggle_ } = paint(theme_)',
      "const name_ = ref(theme_.name)\nprovide('theme', name_)\nconst toggle_ = () => (name_.value += '?')",
    ),
  )
  .map(([steps, provides]): Feature => ({
    statements: ["const theme_ = { name: 'dark_' }", ...steps, provides],
    markup: ['<Themed />', button('toggle_()')],
    args: [['theme_.name', '<p>{{ ARG }}</p>']],
  }))

const store = fc
  .tuple(
    one('useShop', 'openShop'),
    some(
      "shop_.owner = 'Ann_'",
      "const { owner: owner_ } = toRefs(shop_)\nowner_.value += 'Bo'",
      'onMounted(() => shop_.sold++)',
      'const sell_ = (to) => (to.sold += 2)\nconst sold_ = sell_(shop_)',
    ),
  )
  .map(([open, steps]): Feature => ({
    statements: [`const shop_ = ${open}()`, ...steps],
    markup: [
      '<Owner />',
      '<p>{{ $shop.owner }} {{ $shop.sold }}</p>',
      '<p v-owner />',
      `${button('shop_.sold++')}<p>{{ shop_.sold }}</p>`,
    ],
    args: [],
  }))

const watchers = fc
  .tuple(
    one(
      'const count_ = ref(1), more_ = () => count_.value++',
      'const { count: count_, more: more_ } = useCounter(1)',
    ),
    some(
      'watch(text_, (now) => (count_.value += now.length))',
      'watch(count_, (now) => log_.push(now))',
      'const stop_ = watch(count_, () => log_.unshift(0), { immediate: true })',
      "onMounted(() => (text_.value = 'mounted'))",
      'watchEffect(() => (form_.copy = text_.value))',
      'double_.value = 8',
      'const alias_ = log_\nalias_.push(9)',
      'const till_ = useShop()\nwatch(text_, (now) => (till_.owner = now))',
    ),
  )
  .map(([counter, steps]): Feature => ({
    statements: [
      counter,
      "const text_ = ref('a'), log_ = reactive([]), form_ = reactive({ copy: '' })",
      'const double_ = computed({ get: () => count_.value * 2, set: (to) => (count_.value = to / 2) })',
      ...steps,
    ],
    markup: [
      '<input v-model="text_" />',
      '<p>{{ double_ }}</p>',
      button('more_()'),
      json('log_'),
      '<p>{{ form_.copy }}</p>',
    ],
    args: [["'text_'", '<input v-model="ARG" /><p>{{ ARG }}</p>']],
  }))

const importSetUp = fc.nat(9).map((seed): Feature => ({
  statements: [`prepare(${seed})\nconst roll_ = peek()`],
  markup: ['<p>{{ roll_ }}</p>'],
  args: [['roll_', '<p>{{ ARG }}</p>']],
}))

export const feature = fc.oneof(
  { arbitrary: rows, weight: 3 },
  argRows,
  { arbitrary: choices, weight: 3 },
  collections,
  provider,
  store,
  { arbitrary: watchers, weight: 2 },
  importSetUp,
)
