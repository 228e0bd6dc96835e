import type { Wording } from '../../model/wording'

export const MDX_WORDING: Wording = {
  fileTag: '<Meta>',
  codeField: (name) => name,
  textExample: (name) => `${name}="Primary"`,
  tagsExample: `tags={['beta']}`,
  giveContent: 'Give it a body or story={…}, or set the component: <Meta component={…} />.',
  useArgs: 'Use args in its markup.',
  giveOtherId: 'Give it an id of its own, such as id="Other".',
  moveTagOut: 'Move it out.',
}

export const TYPESCRIPT_IN_MARKDOWN = 'TypeScript needs a ts fence, or lang="ts" in an SFC.'

export const MARKDOWN_WORDING: Wording = {
  ...MDX_WORDING,
  fileTag: 'The meta',
  textExample: (name) => `${name}: 'Primary'`,
  tagsExample: `tags: ['beta']`,
  giveContent: 'Give it markup, or name a component in the front matter.',
  giveOtherId: 'Give it another name, as in ```vue story: Other.',
}
