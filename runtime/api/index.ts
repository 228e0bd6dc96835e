export { defineArgs, defineArgTypes, defineMeta, defineParameters } from './macros'
export { params, story } from './story-and-params'
export { Chapter, Stories, Story } from './tags'
export type { ComponentArgs, FileMeta, FileStory, SfcStory, StoryOptions } from './types'
