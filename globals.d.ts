// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- An import would turn the lines below into augmentations.
/// <reference path="./dist/runtime/api/globals.d.ts" />

// TypeScript cannot read these files, so whatever is imported from one is `any`. vue-tsc reads the first kind itself.
declare module '*.stories.vue'
declare module '*.stories.mdx'
declare module '*.stories.md'
