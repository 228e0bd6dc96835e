import fc from 'fast-check'
import { feature, type Feature } from './features'
import { IMPORTS } from './library'

export const STORIES_PER_FILE = 4

export interface GeneratedFile {
  text: string
  /** For each story, an SFC with the same script and markup that needs nothing of ours. */
  plain: string[]
}

const numbered = ({ statements, markup, args }: Feature, number: number): Feature => {
  const own = (code: string) => code.replaceAll('_', String(number))
  return {
    statements: statements.map(own),
    markup: markup.map(own),
    args: args.map(([code, shown, other]) => [own(code), own(shown), other && own(other)]),
  }
}

/** Shuffles the features' statements together, and keeps the order within each. */
function interleaved(features: Feature[], picks: number[]): string[] {
  const left = features.map(({ statements }) => [...statements])
  return left.flat().map((_, at) => {
    const open = left.filter((it) => it.length > 0)
    return open[picks[at % picks.length]! % open.length]!.shift()!
  })
}

const SETUP = `function ownSetup() {
  const clicks = ref(1)
  const shop = useShop()
  watch(clicks, (now) => (shop.sold += now))
  return { clicks, twice: computed(() => clicks.value * 2) }
}`
const STATE_MARKUP = '<button @click="state.clicks++">b</button><p>{{ state.twice }}</p>'

function storyOf(features: Feature[]) {
  const some = <Item>(items: Item[]) => fc.shuffledSubarray(items, { maxLength: Math.min(items.length, 3) })
  return fc
    .tuple(
      some(features.flatMap(({ markup }) => markup)),
      some(features.flatMap(({ args }) => args)),
      fc.nat(3).map((it) => it === 0),
    )
    .map(([markup, args, hasSetup]) => ({
      hasSetup,
      args: `{ ${args.map(([code, , other], at) => `a${at}: ${code}${other ? `, b${at}: ${other}` : ''}`).join(', ')} }`,
      markup: `<div>${[...(hasSetup ? [STATE_MARKUP] : []), ...markup, ...args.map(([, shown], at) => shown.replaceAll('ARG', `args.a${at}`).replace('OTHER', `args.b${at}`))].join('')}</div>`,
    }))
}

const sfc = (script: string, markup: string) =>
  `<script setup>\n${IMPORTS}\n${script}\n</script>\n\n<template>\n${markup}\n</template>\n`

export const generatedFile: fc.Arbitrary<GeneratedFile> = fc
  .array(feature, { minLength: 1, maxLength: 4 })
  .map((features) => features.map(numbered))
  .chain((features) =>
    fc.tuple(
      fc
        .array(fc.nat(11), { minLength: 7, maxLength: 7 })
        .map((picks) => [...interleaved(features, picks), SETUP].join('\n')),
      fc.array(storyOf(features), { minLength: STORIES_PER_FILE, maxLength: STORIES_PER_FILE }),
    ),
  )
  .map(([script, stories]) => ({
    text: sfc(
      script,
      stories
        .map(
          ({ args, markup, hasSetup }, at) =>
            `<Story title="S${at}" :args="${args}" ${hasSetup ? ':setup="ownSetup" v-slot="{ args, state }"' : 'v-slot="{ args }"'}>${markup}</Story>`,
        )
        .join('\n'),
    ),
    plain: stories.map(({ args, markup, hasSetup }) =>
      sfc(
        `${script}\nconst args = reactive(${args})${hasSetup ? '\nconst state = reactive(ownSetup())' : ''}`,
        markup,
      ),
    ),
  }))
