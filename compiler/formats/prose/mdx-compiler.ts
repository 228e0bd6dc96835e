// The syntax in ./syntax changes micromark's own constructs and reads its tokens, which no release promises to keep.
// So the build bundles this module with all that it imports, and users get the versions that our tests ran with.
export { createProcessor, nodeTypes } from '@mdx-js/mdx'
export { default as remarkFrontmatter } from 'remark-frontmatter'
export { default as remarkGfm } from 'remark-gfm'
