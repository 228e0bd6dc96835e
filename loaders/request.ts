import type { LoaderContext } from 'webpack'

/** Turns absolute paths into requests from the loader's module. */
export const requestFrom = (loader: LoaderContext<unknown>) => (path: string) =>
  loader.utils.contextify(loader.context, path.replace(/[#?]/g, '\0$&'))
