import { CSF_GLOBAL, type CsfRegistry } from '../../../contract/csf-plan'
import type { ImportTable } from '../../../contract/import-table'
import type { Context } from '../../render/render-context'
import type { StoryCode } from '../../render/story-code'
import { parts } from './preview'

export interface FoundFile {
  table: ImportTable
  /** The compiled SFC that has the file's styles. */
  sfc?: object
}

/**
 * The import tables of some files. An edit gets them from what its story has `rendered`, but that runs the story's code.
 * So we start from the story's file and the loaded CSF files, and follow their imports to SFCs with source.
 * A helper's table cannot be found that way.
 */
export function findFiles(paths: string[], context: Context, rendered?: unknown): FoundFile[] {
  const { hintsIn, componentCode, ownCode } = parts()
  const found = new Map<string, FoundFile>()
  const values = new Set<unknown>([context.component])

  function add({ imports, sfc }: Partial<StoryCode> = {}): void {
    imports?.forEach((read, at) => {
      const table = read()
      if (!found.get(table.path)?.sfc) found.set(table.path, { table, sfc: at === 0 ? sfc : undefined })
      for (const [, , , value] of table.entries) values.add(value)
    })
  }

  const registry: CsfRegistry | undefined = Reflect.get(globalThis, CSF_GLOBAL)
  add(rendered ? ownCode({ context, rendered }) : hintsIn(context.parameters)?.code(context))
  for (const file of registry?.files.values() ?? []) add({ imports: [file()[2] ?? []].flat() })
  // A set's loop also visits what is added on the way.
  for (const value of values) {
    if (paths.every((path) => found.has(path))) break
    add(componentCode(value))
  }
  return paths.flatMap((path) => found.get(path) ?? [])
}
