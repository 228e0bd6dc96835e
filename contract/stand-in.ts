/** The tag of an index entry that only gives a file's docs page its place. No module exports such a story. */
export const STAND_IN_TAG = 'vue-sfc-stand-in'
