/** Loads the code for story files on first use. It needs Storybook, which a build without story files may lack. */
export const storyModules = () =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- See above.
  require('../../host/story-modules') as typeof import('../../host/story-modules')

export const servedModules = () =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- See above.
  require('../../host/served-modules') as typeof import('../../host/served-modules')

/** What a `load` hook returns for generated JavaScript, which maps to no line of the user's. */
export const unmapped = (code: string) => ({ code, map: { mappings: '' as const }, moduleType: 'js' })
