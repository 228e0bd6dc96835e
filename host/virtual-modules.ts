import { statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { CompileOptions } from '../compiler/stories/model'
import type { PageSettings } from '../compiler/prose/page/host'
import type { SourceText } from '../compiler/text/source-text'
import { SFC_SUFFIX, splitVirtualPath, virtualSfc } from '../compiler/emit/virtual-files'
import { loadStoryFile } from './story-cache'

/** The text at a virtual `.vue` path, which is absolute. The host must watch `splitVirtualPath(path).storyFile`. */
export function loadVirtualSfc(root: string, path: string, options: CompileOptions): SourceText {
  const { storyFile, suffix } = splitVirtualPath(path)!
  return virtualSfc(loadStoryFile(root, storyFile, options), suffix)
}

/** The JavaScript at a virtual `.page.js` path. `request` turns an absolute path into the host's specifier. */
export function loadPage(
  root: string,
  path: string,
  options: CompileOptions,
  settings: PageSettings,
  request: (path: string) => string,
  watchMissing?: (path: string) => void,
): Promise<string> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without pages never loads MDX.
  const pages = require('../compiler/prose/page/compile') as typeof import('../compiler/prose/page/compile')
  const { storyFile } = splitVirtualPath(path)!
  return pages.compilePage(loadStoryFile(root, storyFile, options), {
    ...settings,
    runtime: request(require.resolve('../esm/docs-page.mjs')),
    stories: request(storyFile),
    sfc: request(storyFile + SFC_SUFFIX),
    path: storyFile,
    asset(name) {
      const file = resolve(dirname(storyFile), name)
      if (isFile(file)) return request(file)
      watchMissing?.(file)
    },
  })
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}
