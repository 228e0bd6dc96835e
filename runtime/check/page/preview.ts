// What the script finds in the page. Nothing in this folder may import Vue or Storybook, of which the page has its own.
import type { Channel } from 'storybook/internal/channels'
import type { StoryStore } from 'storybook/internal/preview-api'
import type { Renderer } from 'storybook/internal/types'
import { PARTS_GLOBAL } from '../../../contract/check'
import type { Parts } from '../parts'

interface Preview {
  ready(): Promise<void>
  channel: Channel
  storyStoreValue: StoryStore<Renderer>
}

export const preview = (): Preview => Reflect.get(globalThis, '__STORYBOOK_PREVIEW__')

export const parts = (): Parts => Reflect.get(globalThis, PARTS_GLOBAL)

export const canvas = (): HTMLElement => document.getElementById('storybook-root')!
