/** The modules that generated scripts import. No name tells what its function does. */
export const library = {
  'src/library.js': `import { getCurrentInstance, h, inject, onMounted, provide, reactive, ref } from 'vue'

export const makeRows = (count) => Array.from({ length: count }, (_, n) => ({ n }))
export const polish = (rows) => rows.forEach((row) => (row.n += 10))

export function paint(theme) {
  const name = ref(theme.name)
  provide('theme', name)
  onMounted(() => (name.value += '.'))
  return { name, toggle: () => (name.value += '!') }
}
export const useTheme = (theme) => paint(theme)
export const Themed = { setup: () => ((name) => () => h('u', name.value))(inject('theme', ref('none'))) }

// Each app has one store, as with Pinia.
export const plugin = (app) => (app.config.globalProperties.$shop = reactive({ owner: 'nobody', sold: 0 }))
export const useShop = () => getCurrentInstance().appContext.config.globalProperties.$shop
export const openShop = useShop
export const Owner = { setup: () => ((shop) => () => h('s', shop.owner + shop.sold))(useShop()) }
export const vOwner = (element, { instance }) => (element.title = instance.$.appContext.config.globalProperties.$shop.owner)

export const Pick = {
  props: ['options', 'modelValue'],
  emits: ['update:modelValue'],
  setup: (props, { emit }) => () => [
    h('p', 'picked ' + props.options.findIndex((it) => it === props.modelValue)),
    h('button', { onClick: () => emit('update:modelValue', props.options[0]) }),
  ],
}

export function useCounter(start) {
  const count = ref(start)
  return { count, more: () => count.value++ }
}
`,
  'src/people.js':
    'export const people = [{ n: 0 }, { n: 1 }]\nexport const team = { members: [{ n: 2 }, { n: 3 }] }\n',
  'src/dice.js': 'let at = 0\nexport const prepare = (to) => (at = to)\nexport const peek = () => at * 2\n',
}

export const IMPORTS = `import { computed, onMounted, provide, reactive, ref, toRefs, watch, watchEffect } from 'vue'
import { makeRows, openShop, Owner, paint, Pick, polish, Themed, useCounter, useShop, useTheme, vOwner } from './library'
import { peek, prepare } from './dice'
import { people, team } from './people'`
