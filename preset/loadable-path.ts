import type { Options } from 'storybook/internal/types'
import { SourceText } from '../compiler/text/source-text'

/** Characters that have a meaning in a bundler's requests. In a path they would end in "module not found". */
const UNLOADABLE = {
  Vite: /[#?]/,
  // vue-loader asks for a file's blocks by its name alone, so a `#` in a folder does no harm.
  webpack: /[!?]|#(?=[^/]*$)/,
}

export type Bundler = keyof typeof UNLOADABLE

/** The name or the path of the builder's package. */
export async function builderNameOf({ presets }: Options): Promise<string> {
  const { builder = '' } = (await presets.apply('core')) ?? {}
  return typeof builder === 'string' ? builder : builder.name
}

export const bundlerOf = async (options: Options): Promise<Bundler> =>
  /builder-vite/.test(await builderNameOf(options)) ? 'Vite' : 'webpack'

/** `path` is from the project's root. */
export function assertLoadablePath(path: string, bundler: Bundler): void {
  const character = UNLOADABLE[bundler].exec(path)?.[0]
  if (!character) return
  const problem = `${bundler} cannot load a Vue file with "${character}" at this place in its path.`
  throw new SourceText(path, '').error('UNLOADABLE_PATH', 0, problem, 'Rename the file or its folder.')
}
