// The library is slow to load, so it is a chunk that loads when a component is described in full.
export { parseSource } from 'vue-docgen-api'
