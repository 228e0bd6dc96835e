// The entry that compiled docs pages import. They hand it React and Storybook's blocks, which only they can resolve.
import type { ModuleExports } from 'storybook/internal/types'
import { canvasBlocks } from './canvas'
import { tagGuard } from './guard'
import type { StorybookBlocks, Kit, React } from './kit'
import { pageLink } from './page-link'
import { storybook6Blocks } from './storybook-6-blocks'

export { openPages } from '../storybook/open-pages'

/** Storybook's doc blocks, extended with the blocks and props of Storybook 6, and with our link. */
export function pageBlocks(React: React, blocks: StorybookBlocks, stories: ModuleExports): object {
  const kit: Kit = { React, blocks, stories }
  return {
    ...blocks,
    ...canvasBlocks(kit),
    ...storybook6Blocks(kit),
    PageLink: pageLink(kit),
    guard: tagGuard(kit),
    kit,
  }
}
