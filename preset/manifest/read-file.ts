import { resolve } from 'node:path'
import type { CompileOptions } from '../../contract/compile-options'
import { STORY_FILE } from '../../contract/file-kinds'
import { isModuleFile } from '../../host/module-syntax'
import { readCsfFile } from './csf-file'
import { readOwnFile } from './own-file'
import type { StaticFile } from './static-file'

/** Reads a file of the index. One that another addon has indexed may be in a format that we do not know. */
export function readIndexedFile(importPath: string, compile: CompileOptions): StaticFile | undefined {
  const path = resolve(importPath)
  if (STORY_FILE.test(path)) return readOwnFile(path, compile)
  return isModuleFile(path) ? readCsfFile(path, compile) : undefined
}
