export { defineArgs, defineArgTypes, defineMeta, defineParameters } from './macros'
export { params, story } from './story'
export { Chapter, Stories, Story } from './tags'
export type { ComponentArgs, SfcStory, StoryOptions } from './types'
