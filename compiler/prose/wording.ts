import { VueSfcError } from '../../contract/error'
import type { Format } from './parse'

/** What the errors of a `.stories.vue` text say, and what the author of a page would have written. */
const WORDS: [vue: string | RegExp, mdx: string, md: string][] = [
  ['<Stories>', '<Meta>', 'The meta'],
  [`:tags="['beta']"`, `tags={['beta']}`, `tags: ['beta']`],
  [/(\w+)="Primary"/, '$1="Primary"', `$1: 'Primary'`],
  [
    'Give it markup or :story, or set the component: defineMeta({ component }).',
    'Give it a body or story={…}, or set the component: <Meta component={…} />.',
    'Give it markup, or name a component in the front matter.',
  ],
  ['Add v-slot="{ args }" and use them.', 'Use args in its markup.', 'Use args in its markup.'],
  [/ :(story|render)\b/g, ' $1', ' $1'],
  [' To group stories, use <Chapter>.', '', ''],
  [
    /^Correct the code here. TypeScript needs lang="ts".$/,
    '$&',
    'Correct the code here. TypeScript needs a ts fence, or lang="ts" in an SFC.',
  ],
]

/** Runs `read`, and puts its errors in the words of a page's format. */
export function inWordsOf<T>(format: Format, read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof VueSfcError)) throw error
    const reword = (text: string) =>
      WORDS.reduce((result, [vue, mdx, md]) => result.replace(vue, format === 'md' ? md : mdx), text)
    throw new VueSfcError(error.code, reword(error.problem), reword(error.fix), error.place)
  }
}
