/**
 * The id of a story file's CSF module. It keeps the file's path, by which watchers and visual testing tools know
 * it. The query keeps the plugins for SFCs, MDX and Markdown off it. Without `src`, Vue's plugin would
 * still parse the file from disk and compile it at each save, and a mistake in it would bring up Vite's overlay.
 * Prose needs `vue` too, for an `include` that lists `.md`. It does not come first: Markdown plugins take `.md?vue`.
 */
export const csfId = (file: string) =>
  `${file}?${file.endsWith('.vue') ? 'vue&src=true' : 'src=true&vue'}&type=stories&lang.js`

export function splitId(id: string): [path: string, query: string] {
  const at = id.indexOf('?')
  return at < 0 ? [id, ''] : [id.slice(0, at), id.slice(at)]
}
