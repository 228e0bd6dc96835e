// The same stories, written in two ways.
import type { Files } from '../__tests__/support/project'

export type Format = 'strings' | 'stories-vue'

interface Example {
  name: string
  args: string
  /** The story's state, if it has any. */
  state?: string
  markup(tag: string): string
}

const EXAMPLES: Example[] = [
  { name: 'Plain', args: "{ label: 'Plain' }", markup: (tag) => `<${tag} :label="args.label" />` },
  {
    name: 'Danger',
    args: "{ label: 'Danger', tone: 'danger' }",
    markup: (tag) => `<${tag} :label="args.label" :tone="args.tone" />`,
  },
  {
    name: 'Slotted',
    args: "{ label: 'Slotted' }",
    markup: (tag) => `<${tag} :label="args.label"><em>In the slot</em></${tag}>`,
  },
  {
    name: 'Counter',
    args: "{ label: 'Counter' }",
    state: 'const count = ref(0)',
    markup: (tag) => `<${tag} :label="args.label" @pick="count++">{{ count }}</${tag}>`,
  },
  {
    name: 'Group',
    args: "{ label: 'Group' }",
    markup: (tag) => `<div><${tag} v-for="n in 3" :key="n" :label="args.label + n" /></div>`,
  },
]

/** The ids of the first stories of a generated project. */
export const storyIds = (count: number) =>
  Array.from({ length: count }, (_, at) => {
    const { name } = EXAMPLES[at % EXAMPLES.length]!
    return `bench-card${Math.floor(at / EXAMPLES.length)}--${name.toLowerCase()}`
  })

const component = (index: number) => `<script setup lang="ts">
import { computed } from 'vue'

const props = defineProps<{
  /** The text of card ${index}. */
  label: string
  tone?: 'info' | 'danger'
}>()
defineEmits<{ pick: [label: string] }>()

const classes = computed<string[]>(() => ['card', props.tone ?? 'info'])
</script>

<template>
  <button :class="classes" @click="$emit('pick', label)">{{ label }} <slot /></button>
</template>

<style scoped>
.card { padding: ${index}px 12px; border: 1px solid gray; }
.danger { color: red; }
</style>
`

const meta = (tag: string) => `{ title: 'Bench/${tag}', component: ${tag}, tags: ['autodocs'] }`

function strings(tag: string): Files {
  const stories = EXAMPLES.map(
    ({ name, args, state, markup }) => `
export const ${name}: StoryObj<typeof ${tag}> = {
  args: ${args},
  render: (args) => ({
    components: { ${tag} },
    setup() {
      ${state ? `${state}\n      return { args, count }` : 'return { args }'}
    },
    template: \`${markup(tag)}\`,
  }),
}
`,
  )
  const imports = `import type { StoryObj } from '@storybook/vue3'\nimport { ref } from 'vue'\nimport ${tag} from './${tag}.vue'\n`
  return { [`${tag}.stories.ts`]: `${imports}\nexport default ${meta(tag)}\n${stories.join('')}` }
}

/** A `.stories.vue` file that goes through the examples `rounds` times. */
export function storiesVue(tag: string, rounds = 1): string {
  const stories = Array.from({ length: rounds }, (_, round) =>
    EXAMPLES.map(
      ({ name, args, markup }) => `
    <Story title="${name}${round || ''}" :args="${args}" v-slot="{ args }">
      ${markup(tag)}
    </Story>`,
    ),
  )
  return `<script setup lang="ts">
import { ref } from 'vue'
import ${tag} from './${tag}.vue'

defineMeta<typeof ${tag}>(${meta(tag)})

const count = ref(0)
</script>

<template>
  <Stories>${stories.flat().join('')}
  </Stories>
</template>
`
}

/** The `src` folder of a project with five stories for each component. */
export function generate(format: Format, components: number): Files {
  const files = Array.from({ length: components }, (_, index) => {
    const tag = `Card${index}`
    const stories = format === 'strings' ? strings(tag) : { [`${tag}.stories.vue`]: storiesVue(tag) }
    const own = { [`${tag}.vue`]: component(index), ...stories }
    return Object.entries(own).map(([name, text]) => [`src/${tag}/${name}`, text])
  })
  return Object.fromEntries(files.flat())
}
