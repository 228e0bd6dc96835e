import type { Component } from 'vue'
import { shared } from './context'

/** The component behind each text that `params()` gave out. The text is all that survives Storybook's merging. */
export const paramsOwners = shared('params', () => new Map<string, Component>())
