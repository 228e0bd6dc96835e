/** The folder beside `iframe.html` from which the preview fetches plans. */
export const PLAN_FOLDER = 'vue-sfc-plans'

/**
 * How a module names its plan: by an address in that folder, which holds a hash of all that the plan is made from.
 * Where no file can be offered, as for a helper, it is the plan's JSON.
 */
export type PlanLink = string
