/**
 * The id of a story file's CSF module. It keeps the file's path, by which watchers and visual testing tools know
 * it. The query keeps the plugins for SFCs, MDX and Markdown off it.
 */
export const csfId = (file: string) => `${file}?${file.endsWith('.vue') ? 'vue&' : ''}type=stories&lang.js`

export function splitId(id: string): [path: string, query: string] {
  const at = id.indexOf('?')
  return at < 0 ? [id, ''] : [id.slice(0, at), id.slice(at)]
}
