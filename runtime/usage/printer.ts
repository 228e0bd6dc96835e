import type { Code } from '../../contract/usage-plan'
import type { PrintInput } from './print-input'
import type { PrintedScript } from './printed-script'
import type { Values } from './values'

export interface Printer {
  input: PrintInput
  script: PrintedScript
  values: Values
  print(code: Code): string
}
