import type { Code } from '../../contract/usage-plan'
import type { Folder } from './fold'
import type { PrintInput } from './print-input'
import type { PrintedScript } from './printed-script'
import type { Values } from './values'

export interface Printer {
  input: PrintInput
  script: PrintedScript
  values: Values
  folder: Folder
  print(code: Code): string
}
