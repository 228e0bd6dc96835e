// Most story files have no style, so these libraries are a chunk that loads when it is needed.
export { parse as parseScss } from 'postcss-scss'
export { default as selectorParser } from 'postcss-selector-parser'
