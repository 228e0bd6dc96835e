import type { LoaderContext } from 'webpack'
import { withAddonInPreview } from '../host/preview-module'

/** Runs after the project's own loaders, and adds the addon to a preview that uses `definePreview`. */
export default function previewLoader(
  this: LoaderContext<{ editImportsFile?: string }>,
  code: string,
  map?: string,
): void {
  this.callback(
    null,
    withAddonInPreview(this.resourcePath, code, this.getOptions().editImportsFile) ?? code,
    map,
  )
}
