// The entry that compiled docs pages import. They hand it React and Storybook's blocks, which only they can resolve.
import type { ModuleExports } from 'storybook/internal/types'
import { canvasBlocks } from './canvas'
import type { HostBlocks, Kit, React } from './kit'
import { pageLink } from './link'
import { oldBlocks } from './old-blocks'

export { openPages } from './open'

/** Storybook's doc blocks, with those of Storybook 6 and ours over them. */
export function pageBlocks(React: React, blocks: HostBlocks, stories: ModuleExports): object {
  const kit: Kit = { React, blocks, stories }
  return { ...blocks, ...canvasBlocks(kit), ...oldBlocks(kit), PageLink: pageLink(kit), kit }
}
