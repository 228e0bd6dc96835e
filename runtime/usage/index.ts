import type { Component } from 'vue'
import type { ComponentSource } from '../component-source'
import type { Context } from '../context'
import type { Usage } from '../messages'
import type { ResolvedStory } from '../resolve-story'

export function usageOfComponent(
  component: Component,
  source: ComponentSource,
  context: Context,
): Usage | undefined {
  return void [component, source, context]
}

export function usageOfStory(story: ResolvedStory, context: Context): Usage | undefined {
  return void [story, context]
}
