import type { ReadImports } from '../../contract/import-table'
import type { Editable, Usage } from '../../contract/messages'

/** What an edit of a story needs, if its files carry their imports, as they do unless `panel.edit` is off. */
export function editableOf(
  usage: Usage | undefined,
  files: (ReadImports | undefined)[],
  sfc?: object,
): Editable | undefined {
  const imports = files.filter((it) => it !== undefined)
  const text = usage && 'code' in usage ? usage.code : undefined
  return imports.length > 0 ? { text, imports, sfc } : undefined
}
