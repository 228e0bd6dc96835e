import type { PageHost } from '../../../compiler/formats/prose/page/host'

export const fence = (info: string, code: string, marks = '```') => `${marks}${info}\n${code}\n${marks}`

/** A host whose project has one image, `there.png`. */
export const HOST: PageHost = {
  blocks: '@storybook/blocks',
  runtime: 'runtime',
  stories: './stories',
  sfc: './sfc',
  path: '/project/src/A.stories.mdx',
  asset: (path) => (path.endsWith('there.png') ? './there.png' : undefined),
  warn() {},
}
