import type { SourceText } from '../../../compiler/text/source-text'

/** Some Markdown, and the folder that its paths start from, as seen from the component's. */
export interface Document {
  source: SourceText
  folder: string
}

/** Every path is from the new page. */
export interface StyleguidistInput {
  component: string
  documents: Document[]
  /** The component that Styleguidist registers under a name. */
  findComponent(name: string): string | undefined
  /** The page that has the examples of a component or of a Markdown file. */
  findPage(path: string): string | undefined
  /** The file that an import names. */
  resolve(specifier: string): string | undefined
  readFile(path: string): SourceText | undefined
}
