import type { Browser } from 'playwright-core'
import type { Projects } from './projects'

/** What the parts of one run of the benchmark share. */
export interface Run {
  projects: Projects
  rounds: number
  browser: Browser
}
