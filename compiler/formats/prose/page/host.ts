import type { ProcessorOptions } from '@mdx-js/mdx'
import type { VueSfcError } from '../../../../contract/error'

/** What a project's Storybook decides about its docs pages. */
export interface PageSettings {
  /** The specifier of Storybook's doc blocks. */
  blocks: string
  /** The project's `mdxPluginOptions.mdxCompileOptions`. */
  mdx?: ProcessorOptions
}

/** What differs between bundlers. A page also imports `react` and `@mdx-js/react`, which the docs addon aliases. */
export interface PageHost extends PageSettings {
  /** The specifier of runtime/docs-page. */
  runtime: string
  /** The specifier of the story file's CSF module. */
  stories: string
  /** The specifier of the SFC that is generated from the story file. */
  sfc: string
  /** The story file's absolute path, for the project's plugins. */
  path: string
  /** The specifier of a file that the page names by a relative path, if there is such a file. */
  asset(path: string): string | undefined
  /** Reports a fault that leaves the rest of the page working. */
  warn(warning: VueSfcError): void
}
