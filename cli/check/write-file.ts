import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { isFile } from '../../host/files'
import { CommandError } from '../arguments'

/** Gives a file its text in one step, so that an interrupted run leaves the old text or the new. An equal file is not touched. */
export function writeWhole(path: string, text: string): void {
  const draft = `${path}.draft`
  try {
    if (isFile(path) && readFileSync(path, 'utf8') === text) return
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(draft, text)
    renameSync(draft, path)
  } catch (error) {
    if (isFile(draft)) rmSync(draft)
    throw new CommandError(
      `${path} cannot be written (${Object(error).code}). Name a file in a folder that you may write to.`,
    )
  }
}
