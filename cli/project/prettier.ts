import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { memoize } from 'lodash'
import { withSpacesKept } from '../convert/kept-spaces'

/** We use only what Prettier 2 has too. */
const prettierOf = memoize((folder: string): typeof import('prettier') | undefined => {
  const require = createRequire(`${folder}/`)
  try {
    require.resolve('prettier')
  } catch {
    return
  }
  return require('prettier')
})

/** Formats a new file with the project's Prettier. Other packages bring Prettier along, so only a configuration shows that it is in use. */
export async function formatted(
  cwd: string,
  file: string,
  text: string,
): Promise<{ text: string; problem?: string }> {
  try {
    const prettier = prettierOf(dirname(file))
    const settings = await prettier?.resolveConfigFile(file)
    if (!prettier || !settings) return { text }
    // Prettier's command reads the file in the folder where it runs, wherever the configuration is.
    if ((await prettier.getFileInfo(file, { ignorePath: join(cwd, '.prettierignore') })).ignored)
      return { text }
    const options = await prettier.resolveConfig(file, { editorconfig: true })
    const format = (code: string, more = {}) =>
      prettier.format(code, { ...options, filepath: file, endOfLine: 'lf', ...more })
    // The fences of a page are stories, whose spaces must stay too.
    if (file.endsWith('.md')) return { text: await format(text, { embeddedLanguageFormatting: 'off' }) }
    const result = await format(text)
    const marked = withSpacesKept(text, result)
    return { text: marked === text ? result : await format(marked) }
  } catch (error) {
    return { text, problem: String(Object(error).message).split('\n')[0] }
  }
}
