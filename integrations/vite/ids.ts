// The modules of a story file, as Vite knows them.

/** An SFC or a page that is made from a story file: its path, then the name of the part. It is not on disk. */
export const GENERATED_FILE = /^(.+\.stories\.(?:vue|mdx?))\.([\w-]+)\.(vue|js)$/

export const sfcId = (file: string) => `${file}.sfc.vue`

/**
 * The CSF module keeps the file's path, by which watchers and visual testing tools know it. The query keeps the
 * plugins for SFCs, MDX and Markdown off it.
 */
export const csfId = (file: string) => `${file}?${file.endsWith('.vue') ? 'vue&' : ''}type=stories&lang.js`

export function splitId(id: string): [path: string, query: string] {
  const at = id.indexOf('?')
  return at < 0 ? [id, ''] : [id.slice(0, at), id.slice(at)]
}
