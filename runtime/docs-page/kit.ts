import type * as Blocks from '@storybook/blocks'
import type ReactModule from 'react'
import type { ModuleExports } from 'storybook/internal/types'

export type React = typeof ReactModule
export type StorybookBlocks = typeof Blocks

/** The modules that a compiled docs page hands us, from which we make its blocks. */
export interface Kit {
  React: React
  blocks: StorybookBlocks
  /** The CSF module of the page's own file. */
  stories: ModuleExports
}
