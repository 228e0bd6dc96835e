import type { Code } from '../../contract/usage-plan'
import type { Job } from './job'
import type { Script } from './script'
import type { Values } from './values'

export interface Printer {
  job: Job
  script: Script
  values: Values
  print(code: Code): string
}
