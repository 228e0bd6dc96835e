// What Storybook 10.6 and 11 hand to the providers of the components manifest, and what they take from them.
import type { StrictArgTypes } from 'storybook/internal/types'

export interface Entry {
  id: string
  type: 'story' | 'docs'
  /** `test` for a test of a story. */
  subtype?: string
  title: string
  name: string
  importPath: string
  exportName?: string
  tags?: string[]
}

export interface ComponentDocs {
  name: string
  path: string
  description?: string
  summary?: string
  jsDocTags: Record<string, string[]>
  argTypes?: StrictArgTypes
  /** The props, events and slots as Markdown. */
  apiDescription?: string
  renderer?: string
  subcomponents?: Record<string, ComponentDocs>
  error?: { name: string; message: string }
}

export interface StoryDocs {
  id: string
  name: string
  description?: string
  summary?: string
  snippet?: string
  /** Why there is no snippet, or what it leaves out. */
  warning?: string
  /** Storybook's own snippet with a hole for each arg, and why it has made none. */
  template?: unknown
  error?: unknown
}

export interface TitleStories {
  id: string
  name: string
  path: string
  stories: Record<string, StoryDocs>
}

/** Storybook's "component id" stands for a title, whether or not that has a component. */
export const titleIdOf = ({ id }: Entry): string => id.split('--')[0]!

export const isStory = ({ type, subtype }: Entry): boolean => type === 'story' && subtype !== 'test'
