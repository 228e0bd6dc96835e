// The entry of vue-docgen-api loads the whole library, and its `exports` hide these two small files. The build bundles them.
export { default as getDocblock } from '../../node_modules/vue-docgen-api/dist/utils/getDocblock'
export { default as getDoclets } from '../../node_modules/vue-docgen-api/dist/utils/getDoclets'
