import type { CompileOptions, StoryModel } from '../model'
import type { Analysis } from '../vue/front-end'

export function planStoryFile(analysis: Analysis, stories: StoryModel[], options: CompileOptions): unknown {
  return void [analysis, stories, options]
}
