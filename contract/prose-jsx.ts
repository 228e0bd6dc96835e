/**
 * The key of the global function through which a compiled MDX page passes React's `jsx` functions, so that they take
 * Vue components too. It is a global so that a page imports nothing of ours.
 */
export const PROSE_JSX = 'vue-sfc/jsx'
