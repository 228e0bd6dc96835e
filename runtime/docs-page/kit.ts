import type * as Blocks from '@storybook/blocks'
import type ReactModule from 'react'
import type { StoryStore } from 'storybook/internal/preview-api'
import type { CSFFile, DocsContextProps, ModuleExports, Renderer } from 'storybook/internal/types'

export type React = typeof ReactModule
export type HostBlocks = typeof Blocks
export type Store = StoryStore<Renderer>

/** What a page's blocks are made from. */
export interface Kit {
  React: React
  blocks: HostBlocks
  /** The CSF module of the page's own file. */
  stories: ModuleExports
}

/** Storybook's docs context, with the members that its type leaves out. */
export interface DocsContext extends DocsContextProps {
  store: Store
  filterByAutodocs?: boolean
  attachedCSFFiles: Set<CSFFile>
  referenceCSFFile(file: CSFFile): void
}

export const useDocsContext = ({ React, blocks }: Kit) => React.useContext(blocks.DocsContext) as DocsContext
