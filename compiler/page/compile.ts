import { compile } from '@mdx-js/mdx'
import type { StoryFile } from '../model'
import type { PageHost } from './host'

/** The JavaScript module of a story file's docs page. */
export async function compilePage(file: StoryFile, host: PageHost): Promise<string> {
  return String(await compile(file.build().page?.text ?? '', host.mdx))
}
